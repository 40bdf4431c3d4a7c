package io.batchledger.reports;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.history.History;
import io.batchledger.review.history.Remark;
import io.batchledger.review.history.Signature;
import java.util.List;

/** What people did to the record: signatures, changes and comments. */
final class TrailSections {
  private TrailSections() {}

  static void signatures(Blocks out, List<Signature> signatures) {
    if (signatures.isEmpty()) {
      out.heading("Signatures");
      out.note("Nobody has signed this record.");
    }
    out.table(
        "Signatures",
        new Listing<>(signatures, signatures.size()),
        List.of(19, 25, 17, 39),
        List.of("Meaning", "Name", "Time", "Hash of the version signed"),
        signature ->
            List.of(
                Cell.strong(signature.meaning(), signature.outdated() ? Ink.MUTED : Ink.TEXT)
                    .over(signature.outdated() ? "Outdated by a later change" : null),
                Cell.of(signature.name()).over(signature.account()),
                out.time(signature.time()),
                Cell.quiet(
                        requireNonNullElse(
                            signature.signedHash(), "None: it came from another system"))
                    .over(signature.scope())));
  }

  static void changes(Blocks out, History history) {
    out.table(
        "Changes",
        history.changes(),
        List.of(17, 19, 32, 32),
        List.of("Time", "Entry", "Old → new", "Reason"),
        change ->
            List.of(
                out.time(change.time()),
                Cell.of(change.reference()),
                Cell.of(String.join("\n", change.fields())),
                Cell.of(requireNonNullElse(change.reason(), "None given"))
                    .over(history.description(change))));
  }

  static void comments(Blocks out, History history) {
    out.table(
        "Comments and attachments",
        history.comments(),
        List.of(17, 18, 15, 50),
        List.of("Time", "By", "On", "Comment"),
        remark ->
            List.of(
                out.time(remark.time()),
                Cell.of(history.author(remark)),
                Cell.of(remark.reference()),
                Cell.of(Blocks.joined("\n", remark.conclusion(), remark.text()))
                    .over(
                        Blocks.joined(
                            "\n",
                            remark.finding() == null ? remark.description() : Remark.LAPSED,
                            remark.externalReference()))));
  }
}
