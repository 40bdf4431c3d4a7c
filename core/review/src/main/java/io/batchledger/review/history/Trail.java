package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads changes, comments and signatures into findings and a {@link History}. */
public final class Trail {
  private static final int LISTED = 2000;
  private static final int KEPT_FOR_A_FINDING = 20;

  private final Findings findings;
  private final Listing.Builder<Change> changes = new Listing.Builder<>(LISTED);
  private final List<Signature> signatures = new ArrayList<>();
  private final Set<String> outdated = new HashSet<>();
  private final Map<String, String> noticeOf = new HashMap<>();
  private boolean hasComments;
  private Instant latest = Instant.MIN;

  public Trail(Findings findings) {
    this.findings = findings;
  }

  public void change(Element entry) {
    Change change = Change.of(entry);
    changes.accept(change);
    saw(change.time());
    findings.revise(change.reference(), change.entryId());
    String text =
        requireNonNullElse(change.description(), "Changed")
            + ": "
            + change.reference()
            + (change.before().isEmpty() ? "" : ", before " + String.join("; ", change.before()))
            + (change.reason() == null ? ". No reason was given." : ". Reason: " + change.reason());
    findings.add(
        new Draft(Kind.CHANGE, change.entryId(), text)
            .at(change.time())
            .severity(change.reason() == null ? Severity.MAJOR : Severity.MINOR));
  }

  public void comment(Element entry) {
    hasComments = true;
    Remark remark = Remark.of(entry);
    if (!remark.byReviewer()) {
      String text =
          requireNonNullElse(remark.person(), "Comment")
              + (remark.reference().equals("record") ? "" : " on " + remark.reference())
              + ": "
              + remark.text();
      findings.add(new Draft(Kind.COMMENT, remark.entryId(), text).at(remark.time()));
    }
  }

  public void manifest(Element entry) {
    Signature signature = Signature.of(entry);
    if (signatures.size() < LISTED || signature.signedHash() != null) {
      signatures.add(signature);
    }
  }

  public void event(PlantEvent event) {
    saw(event.time());
    if (event.entryId().startsWith("record/outdated/")) {
      event
          .attributeValues("Signatures")
          .forEach(signature -> noticeOf.putIfAbsent(signature, event.entryId()));
    }
  }

  /** Notes the time of some plant data. */
  public void saw(@Nullable Instant time) {
    latest = time != null && time.isAfter(latest) ? time : latest;
  }

  /**
   * Our records say in a notice which signatures were outdated. Failing that, an approval is
   * outdated if the record is open again, or if another system's record holds data from after it.
   */
  public void checkApprovals(String status) {
    outdated.addAll(noticeOf.keySet());
    boolean reopened = status.equals("In Review") || status.equals("In Process");
    List<Signature> approvals = signatures.stream().filter(Signature::approves).toList();
    for (Signature approval : approvals) {
      boolean last = approval.equals(approvals.get(approvals.size() - 1));
      boolean overtaken =
          approval.signedHash() != null
              ? reopened
              : approval.time() != null && latest.isAfter(approval.time());
      if (outdated.contains(approval.entryId()) || (last && overtaken)) {
        outdated.add(approval.entryId());
        findings.add(
            new Draft(
                    Kind.CHANGED_AFTER_APPROVAL,
                    approval.entryId(),
                    "The record changed after " + approval.name() + " approved it.")
                .at(approval.time()));
      }
    }
  }

  /** Reads the comments again, since only now is it known which dispositions still apply. */
  public History history(EntrySource source, List<Finding> found) throws IOException {
    Set<String> ids = found.stream().map(Finding::id).collect(Collectors.toSet());
    Listing.Builder<Remark> comments = new Listing.Builder<>(LISTED);
    Listing.Builder<Remark> ofPlant = new Listing.Builder<>(LISTED);
    Map<String, List<Remark>> dispositions = new LinkedHashMap<>();
    if (hasComments) {
      source.forEach(
          Set.of(Container.COMMENTS),
          (container, entry) -> {
            Remark remark = Remark.of(entry);
            String finding = remark.finding();
            if (finding == null || !ids.contains(finding)) {
              (remark.byReviewer() ? comments : ofPlant).accept(remark);
              return;
            }
            List<Remark> all = dispositions.computeIfAbsent(finding, unused -> new ArrayList<>());
            all.add(remark);
            if (all.size() > KEPT_FOR_A_FINDING) {
              all.remove(0);
            }
          });
    }
    // Listed apart, so that a flood of plant comments cannot push out an attachment.
    Listing<Remark> plant = ofPlant.build();
    Listing<Remark> desk = comments.build();
    return new History(
        changes.build(),
        new Listing<>(
            Stream.concat(plant.items().stream(), desk.items().stream()).toList(),
            plant.total() + desk.total()),
        dispositions,
        signatures.stream()
            .map(
                signature ->
                    outdated.contains(signature.entryId()) ? signature.asOutdated() : signature)
            .toList());
  }
}
