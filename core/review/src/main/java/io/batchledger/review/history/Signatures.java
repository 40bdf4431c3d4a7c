package io.batchledger.review.history;

import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.record.ReviewLabel;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which signatures are still in force, and which findings the decision covers. */
final class Signatures {
  private static final int MOST_OF_OTHER_SYSTEMS = 2000;

  private final List<Signature> all = new ArrayList<>();
  private final Set<String> outdated = new HashSet<>();
  private final Map<String, Set<String>> coveredByDecision = new HashMap<>();

  /** A signer's comment has the time and the account of the signature. */
  private final Map<String, String> commentByTimeAndAccount = new HashMap<>();

  private Instant lastDisposition = Instant.MIN;
  private Instant lastData = Instant.MIN;

  void add(Element manifest) {
    Signature signature = Signature.of(manifest);
    if (all.size() < MOST_OF_OTHER_SYSTEMS || signature.signedHash() != null) {
      all.add(signature);
    }
    if (signature.decides() && signature.checks() != null) {
      coveredByDecision.put(
          signature.entryId(),
          Set.copyOf(ReviewLabel.FINDING.all(manifest.children("Description"))));
    }
  }

  /** Takes what a reviewer wrote. */
  void remark(Remark remark) {
    if (remark.finding() != null) {
      lastDisposition = later(lastDisposition, remark.time());
    } else {
      commentByTimeAndAccount.put(remark.time() + " " + remark.person(), remark.text());
    }
  }

  void event(PlantEvent event) {
    if (event.entryId().startsWith("record/outdated/")) {
      outdated.addAll(event.attributeValues("Signatures"));
    }
  }

  void sawData(@Nullable Instant time) {
    lastData = later(lastData, time);
  }

  /** Adds a finding for each decision that no longer stands. */
  void check(String status, Findings findings) {
    outdateWithoutNotice(status);
    for (Signature signature : all) {
      if (!outdated.contains(signature.entryId())) {
        continue;
      }
      if (signature.approves()) {
        String text = "The record changed after " + signature.name() + " approved it.";
        findings.add(
            new Draft(Kind.CHANGED_AFTER_APPROVAL, signature.entryId(), text).at(signature.time()));
      } else if (signature.decides()) {
        String why = commentByTimeAndAccount.get(signature.time() + " " + signature.account());
        String text =
            "The record changed after "
                + signature.name()
                + " rejected it."
                + (why == null ? "" : " The reason for the rejection: " + why);
        findings.add(
            new Draft(Kind.CHANGED_AFTER_REJECTION, signature.entryId(), text)
                .at(signature.time()));
      }
    }
  }

  List<Signature> list() {
    return all.stream()
        .map(each -> outdated.contains(each.entryId()) ? each.asOutdated() : each)
        .toList();
  }

  /**
   * The IDs of the findings that the decision in force does not name. An approval that names none
   * had a disposition for each finding of its day, so those without one are new. A rejection that
   * names none covers what the checks of its day looked for.
   */
  Set<String> notCovered(List<Finding> found, Predicate<String> hasDisposition) {
    Set<String> ids = new TreeSet<>();
    for (Signature signature : list()) {
      Set<String> covered = coveredByDecision.get(signature.entryId());
      if (signature.decides() && signature.inForce()) {
        Predicate<Finding> seen =
            covered != null
                ? finding -> covered.contains(finding.id())
                : signature.approves()
                    ? finding -> hasDisposition.test(finding.id())
                    : FirstChecks::lookedFor;
        found.stream().filter(seen.negate()).map(Finding::id).forEach(ids::add);
      }
    }
    return ids;
  }

  /**
   * Our records say in a notice which signatures were outdated. Failing that, the last approval is
   * outdated if the record is open again, or if another system's record holds data from after it.
   * Release 0.1.0 left no notice for a disposition, so in an open record the times tell.
   */
  private void outdateWithoutNotice(String status) {
    boolean open = RecordStatus.IN_REVIEW.is(status) || RecordStatus.IN_PROCESS.is(status);
    all.stream()
        .filter(Signature::approves)
        .reduce((first, second) -> second)
        .filter(last -> last.signedHash() != null ? open : isBefore(last, lastData))
        .ifPresent(last -> outdated.add(last.entryId()));
    all.stream()
        .filter(each -> open && each.signedHash() != null && each.checks() == null)
        .filter(each -> isBefore(each, lastDisposition))
        .forEach(each -> outdated.add(each.entryId()));
  }

  private static boolean isBefore(Signature signature, Instant time) {
    return signature.time() != null && signature.time().isBefore(time);
  }

  private static Instant later(Instant known, @Nullable Instant time) {
    return time != null && time.isAfter(known) ? time : known;
  }
}
