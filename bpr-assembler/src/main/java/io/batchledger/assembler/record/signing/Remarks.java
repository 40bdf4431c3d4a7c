package io.batchledger.assembler.record.signing;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.render.ManifestXml;
import io.batchledger.avro.Command;
import io.batchledger.avro.Comment;
import io.batchledger.avro.Input;
import io.batchledger.avro.Notes;
import io.batchledger.avro.Remark;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.ReviewLabel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts a person's comments, dispositions and attachments into a record. */
final class Remarks {
  private final RecordDraft draft;
  private final RecordState state;
  private final Command command;

  Remarks(RecordDraft draft, Command command) {
    this.draft = draft;
    this.state = draft.state;
    this.command = command;
  }

  static boolean isDisposition(Remark remark) {
    return requireNonNullElse(remark.getExternalReference(), "").startsWith("finding/");
  }

  /** Adds the remark as that input. */
  void add(Remark remark, Input input) {
    state.setRemarks(state.getRemarks() + 1);
    Notes notes = new Notes(remark.getExternalReference(), descriptions(remark));
    Comment comment =
        new Comment(
            null,
            command.getTime(),
            remark.getReference(),
            remark.getText(),
            command.getAccount(),
            List.of(),
            notes);
    input.setComment(comment);
    draft.contents.put(
        Leaf.of(
            ManifestXml.comment(
                ReviewActions.numbered("review/", state.getRemarks()),
                remark.getReference(),
                comment)),
        List.of(input));
  }

  private List<String> descriptions(Remark remark) {
    List<String> lines = new ArrayList<>();
    Stream.ofNullable(remark.getDescription()).forEach(lines::add);
    lines.add(ReviewLabel.NAME.line(command.getName()));
    Stream.ofNullable(remark.getOutcome()).map(ReviewLabel.OUTCOME::line).forEach(lines::add);
    Stream.ofNullable(remark.getOutcomeReference())
        .map(ReviewLabel.REFERENCE::line)
        .forEach(lines::add);
    if (remark.getFindingDigest() != null) {
      lines.add(ReviewLabel.CHECKS.line(command.getChecks()));
      lines.add(ReviewLabel.FINDING_DIGEST.line(remark.getFindingDigest()));
    }
    return lines;
  }
}
