package io.batchledger.assembler.record.signing;

import static io.batchledger.assembler.record.signing.ReviewActions.require;

import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.Command;
import io.batchledger.avro.Identification;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Notes;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Signer;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.record.ReviewLabel;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a person's signature into a record, with the findings that it covers. */
final class Signing {
  private final RecordDraft draft;
  private final RecordState state;
  private final Command command;
  private final Meaning meaning;

  Signing(RecordDraft draft, Command command, Meaning meaning) {
    this.draft = draft;
    this.state = draft.state;
    this.command = command;
    this.meaning = meaning;
  }

  /** Refuses a signature that the record does not allow now. */
  void check() {
    require(
        meaning == Meaning.CANCELLED || RecordStatus.IN_REVIEW.is(state.getStatus()),
        "only a record In Review can be signed, and this one is " + state.getStatus());
    List<Signer> reviews =
        state.getSigners().stream().filter(each -> each.getMeaning() == Meaning.REVIEWED).toList();
    require(
        meaning != Meaning.REVIEWED
            || reviews.stream()
                .noneMatch(each -> isOwn(each) && each.getChecks() == command.getChecks()),
        "you have signed this record as reviewed already");
    require(
        meaning != Meaning.APPROVED || !reviews.stream().allMatch(this::isOwn),
        "approval needs a second person's review");
    require(
        InputRules.isId(command.getName()) && InputRules.isId(command.getAccount()),
        "a signature needs a printed name and an account");
  }

  /** Adds the signature as that input, and gives the status that follows. */
  String add(Input input) {
    String reason =
        switch (meaning) {
          case REVIEWED -> "Reviewed";
          case APPROVED -> RecordStatus.APPROVED.text();
          case REJECTED -> RecordStatus.REJECTED.text();
          case CANCELLED -> RecordStatus.CANCELLED.text();
        };
    state.setSignatures(state.getSignatures() + 1);
    if (meaning == Meaning.REVIEWED) {
      state.setReviewedSignatures(state.getReviewedSignatures() + 1);
    }
    String id = ReviewActions.numbered("sign/", state.getSignatures());
    String proof =
        Seal.personal(
            state.getHash(),
            List.of(
                TimeText.text(command.getTime()),
                Ids.RECORD,
                command.getName(),
                command.getAccount(),
                reason));
    input.setIdentification(
        new Identification(
            null,
            command.getTime(),
            Ids.RECORD,
            List.of(command.getName(), command.getAccount()),
            proof,
            reason,
            covered()));
    draft.contents.put(Leaf.of(InputXml.entry(id, input)), List.of(input));
    state.getSigners().add(new Signer(id, command.getAccount(), meaning, command.getChecks()));
    return meaning == Meaning.REVIEWED ? RecordStatus.IN_REVIEW.text() : reason;
  }

  /** Null for a command of release 0.1.0, which names no checks. */
  private @Nullable Notes covered() {
    if (command.getChecks() == 0) {
      return null;
    }
    List<String> lines = new ArrayList<>(List.of(ReviewLabel.CHECKS.line(command.getChecks())));
    command.getFindings().forEach(finding -> lines.add(ReviewLabel.FINDING.line(finding)));
    return new Notes(null, lines);
  }

  private boolean isOwn(Signer signer) {
    return signer.getAccount().equals(command.getAccount());
  }
}
