package io.batchledger.review.history;

import io.batchledger.review.entry.Listing;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What people did to a record.
 *
 * @param comments all but the dispositions of this version's findings
 * @param dispositions by the finding's ID
 * @param foundAfterDecision the IDs of the findings that the decision in force does not cover
 * @param printedNames by account, for all who signed or commented under one
 */
public record History(
    Listing<Change> changes,
    Listing<Remark> comments,
    Map<String, List<Remark>> dispositions,
    List<Signature> signatures,
    Set<String> foundAfterDecision,
    Map<String, String> printedNames) {

  /** The approval or rejection that is in force. */
  public Optional<Signature> decision() {
    return signatures.stream().filter(each -> each.decides() && each.inForce()).findFirst();
  }

  /** The author as "printed name (account)", as far as the record knows either. */
  public @Nullable String author(Remark remark) {
    String name = remark.name();
    if (name == null && remark.byReviewer() && remark.person() != null) {
      name = printedNames.get(remark.person());
    }
    return name == null ? remark.person() : name + " (" + remark.person() + ")";
  }

  /** What a Change says of itself, such as "Corrected by qa-2", with the printed name added. */
  public String description(Change change) {
    String text = change.description() == null ? "Changed" : change.description();
    int by = text.lastIndexOf(" by ");
    String name = by < 0 ? null : printedNames.get(text.substring(by + 4));
    return name == null ? text : text + " (" + name + ")";
  }
}
