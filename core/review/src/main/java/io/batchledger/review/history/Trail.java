package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.ReviewLabel;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads changes, comments and signatures into findings and a {@link History}. */
public final class Trail {
  private static final int LISTED = 2000;

  private final Findings findings;
  private final Changes changes;
  private final Signatures signatures = new Signatures();
  private final Map<String, String> printedNames = new TreeMap<>();
  private Listing<Change> listedChanges = new Listing<>(List.of(), 0);
  private boolean hasComments;

  public Trail(Findings findings) {
    this.findings = findings;
    this.changes = new Changes(findings);
  }

  public void change(Element entry) {
    changes.change(entry);
    saw(Fields.time(entry, "TimeStamp"));
  }

  /** Takes every entry, after the Changes, for the values that they led to. */
  public void entry(Container container, Element entry) {
    changes.entry(container, entry);
  }

  public void comment(Element entry) {
    hasComments = true;
    Remark remark = Remark.of(entry);
    if (remark.byReviewer()) {
      signatures.remark(remark);
      name(remark.person(), remark.name());
    } else {
      String text =
          requireNonNullElse(remark.person(), "Comment")
              + (remark.reference().equals("record") ? "" : " on " + remark.reference())
              + ": "
              + remark.text();
      findings.add(new Draft(Kind.COMMENT, remark.entryId(), text).at(remark.time()));
    }
  }

  public void manifest(Element entry) {
    signatures.add(entry);
  }

  public void event(PlantEvent event) {
    saw(event.time());
    signatures.event(event);
    changes.event(event);
  }

  /** Notes the time of some plant data. */
  public void saw(@Nullable Instant time) {
    signatures.sawData(time);
  }

  /** Adds the findings on Changes and on decisions, once every entry has been read. */
  public void finish(EntrySource source, String status) throws IOException {
    listedChanges = changes.finish(source);
    signatures.check(status, findings);
  }

  /** Reads the comments again, since only now is it known which dispositions still apply. */
  public History history(EntrySource source, List<Finding> found) throws IOException {
    Map<String, Finding> byId = new HashMap<>();
    found.forEach(finding -> byId.put(finding.id(), finding));
    // Listed apart, so that a flood of plant comments cannot push out an attachment.
    List<Remark> ofDesk = new ArrayList<>();
    Listing.Builder<Remark> ofPlant = new Listing.Builder<>(LISTED);
    TextAllowance allowance = new TextAllowance();
    Map<String, List<Remark>> dispositions = new LinkedHashMap<>();
    if (hasComments) {
      source.forEach(
          Set.of(Container.COMMENTS),
          (container, entry) -> {
            Remark remark = Remark.of(entry);
            Finding finding = byId.get(remark.finding());
            if (finding != null && readsAsAssessed(finding, entry)) {
              dispositions.computeIfAbsent(finding.id(), unused -> new ArrayList<>()).add(remark);
            } else if (remark.byReviewer()) {
              ofDesk.add(remark);
            } else {
              ofPlant.accept(remark.within(allowance));
            }
          });
    }
    List<Signature> signed = signatures.list();
    signed.stream()
        .filter(signature -> signature.signedHash() != null)
        .forEach(signature -> name(signature.account(), signature.name()));
    Listing<Remark> plant = ofPlant.build();
    return new History(
        listedChanges,
        new Listing<>(
            Stream.concat(plant.items().stream(), ofDesk.stream()).toList(),
            plant.total() + ofDesk.size()),
        dispositions,
        signed,
        signatures.notCovered(found, dispositions::containsKey),
        printedNames);
  }

  /**
   * A finding may keep its ID and yet say something else, as when a Change gains its old value.
   * Another release of the checks may word it otherwise, so there the ID alone must do.
   */
  private static boolean readsAsAssessed(Finding finding, Element disposition) {
    List<Element> labelled = disposition.children("Description");
    return !String.valueOf(Findings.CHECKS).equals(ReviewLabel.CHECKS.first(labelled))
        || finding.digest().equals(ReviewLabel.FINDING_DIGEST.first(labelled));
  }

  private void name(@Nullable String account, @Nullable String printedName) {
    if (account != null && printedName != null) {
      printedNames.put(account, printedName);
    }
  }
}
