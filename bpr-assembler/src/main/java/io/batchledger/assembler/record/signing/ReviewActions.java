package io.batchledger.assembler.record.signing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.record.draft.Consequences;
import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.Revision;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.ManifestXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.Amendment;
import io.batchledger.avro.Command;
import io.batchledger.avro.Comment;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Identification;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Notes;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Remark;
import io.batchledger.avro.Voiding;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Signer;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.wire.Nanos;
import io.batchledger.wire.Wire;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Carries out a person's command, whose signature holds. A {@link BadInputException} refuses it and
 * leaves the record as it was.
 */
public final class ReviewActions {
  private final RecordDraft draft;
  private final RecordState state;
  private final Sealer sealer;
  private final Command command;

  public ReviewActions(RecordDraft draft, Sealer sealer, Command command) {
    this.draft = draft;
    this.state = draft.state;
    this.sealer = sealer;
    this.command = command;
  }

  /**
   * Carries out the command, or refuses it.
   *
   * @param sealPending cuts a version for what the record holds unsealed, and tells whether there
   *     was any
   */
  public void run(BooleanSupplier sealPending) {
    require(draft.exists(), "there is no record " + draft.id);
    boolean current =
        command.getSeenHash() == null
            ? command.getCancel() != null
            : command.getSeenHash().equals(state.getHash());
    boolean unsealed = sealPending.getAsBoolean();
    require(
        current,
        "the record has moved on to version "
            + state.getVersion()
            + "; look at that version and try again");
    require(
        !unsealed || command.getSign() == null,
        "new data has arrived, and is sealed as version "
            + state.getVersion()
            + "; review it before you sign");
    long acts =
        Stream.of(
                command.getSign(),
                command.getCorrect(),
                command.getVoiding(),
                command.getClose(),
                command.getCancel())
            .filter(Objects::nonNull)
            .count();
    require(
        acts == 1 || (acts == 0 && !command.getRemarks().isEmpty()),
        "a command holds remarks, or one action, or both");
    require(Nanos.holds(command.getTime()), "the command's time is outside the years 1700 to 2261");
    command
        .getRemarks()
        .forEach(
            remark ->
                require(
                    !remark.getText().isBlank() && !remark.getReference().isBlank(),
                    "a comment needs text and a reference"));

    String status = state.getStatus();
    boolean dataChanged = false;
    if (command.getSign() != null) {
      status = sign(command.getSign());
    } else if (command.getCancel() != null) {
      require(!status.equals(Status.CANCELLED), "the record is cancelled already");
      draft.contents.put(
          "record/cancelled", Notices.cancelled(command.getAccount(), reason(command.getCancel())));
      status = Status.CANCELLED;
    } else if (acts == 1) {
      changeData();
      dataChanged = true;
    }
    command.getRemarks().forEach(this::remark);
    if (dataChanged) {
      Consequences.settle(draft, false);
      sealer.sealData(false);
    } else {
      sealer.sealReview(status);
    }
  }

  private String sign(Meaning meaning) {
    require(
        state.getStatus().equals(Status.IN_REVIEW),
        "only a record In Review can be signed, and this one is " + state.getStatus());
    List<String> reviewers =
        state.getSigners().stream()
            .filter(signer -> signer.getMeaning() == Meaning.REVIEWED)
            .map(Signer::getAccount)
            .toList();
    require(
        meaning != Meaning.REVIEWED || !reviewers.contains(command.getAccount()),
        "you have signed this record as reviewed already");
    require(
        meaning != Meaning.APPROVED
            || reviewers.stream().anyMatch(account -> !account.equals(command.getAccount())),
        "approval needs a second person's review");
    require(
        InputRules.isId(command.getName()) && InputRules.isId(command.getAccount()),
        "a signature needs a printed name and an account");
    String reason =
        switch (meaning) {
          case REVIEWED -> "Reviewed";
          case APPROVED -> Status.APPROVED;
          case REJECTED -> Status.REJECTED;
        };
    state.setSignatures(state.getSignatures() + 1);
    String id = numbered("sign/", state.getSignatures());
    String proof =
        Seal.personal(
            state.getHash(),
            List.of(
                TimeText.text(command.getTime()),
                Ids.RECORD,
                command.getName(),
                command.getAccount(),
                reason));
    Input input = input();
    input.setIdentification(
        new Identification(
            null,
            command.getTime(),
            Ids.RECORD,
            List.of(command.getName(), command.getAccount()),
            proof,
            reason,
            null));
    draft.contents.put(Leaf.of(InputXml.entry(id, input)), List.of(input));
    state.getSigners().add(new Signer(id, command.getAccount(), meaning));
    return meaning == Meaning.REVIEWED ? Status.IN_REVIEW : reason;
  }

  private void remark(Remark remark) {
    state.setRemarks(state.getRemarks() + 1);
    Notes notes =
        new Notes(
            remark.getExternalReference(),
            remark.getDescription() == null ? List.of() : List.of(remark.getDescription()));
    Comment comment =
        new Comment(
            null,
            command.getTime(),
            remark.getReference(),
            remark.getText(),
            command.getAccount(),
            List.of(),
            notes);
    Input input = input();
    input.setComment(comment);
    draft.contents.put(
        Leaf.of(
            ManifestXml.comment(
                numbered("review/", state.getRemarks()), remark.getReference(), comment)),
        List.of(input));
  }

  private void changeData() {
    if (command.getCorrect() != null) {
      correct(command.getCorrect());
    } else if (command.getVoiding() != null) {
      voidContent(command.getVoiding());
    } else {
      require(!state.getEnded(), "the batch has ended already");
      require(
          draft.notice(
                  Notices.CLOSED,
                  Notices.closed(command.getAccount(), reason(requireNonNull(command.getClose()))),
                  input().getOrigin(),
                  0)
              && draft.entries.current(Notices.CLOSED) != null,
          "the batch's closing was voided; send the event that ends it");
    }
  }

  private void correct(Amendment amendment) {
    Correction why = why(amendment.getReason());
    String id = amendment.getEntryId();
    if (id.equals(Ids.RECORD)) {
      Map<String, String> before = draft.header.current();
      Map<String, String> fields = Amendments.header(amendment.getFields());
      fields
          .entrySet()
          .removeIf(field -> field.getValue().equals(before.getOrDefault(field.getKey(), "")));
      require(draft.header.take(fields, why), "the correction changes nothing");
      return;
    }
    require(!Ids.isOwn(id), id + " is the product's own entry, and cannot be corrected");
    Input input = standing(id, why);
    Element before = InputXml.entry(id, input).element();
    Amendments.apply(input, amendment.getFields());
    input.setCorrection(null);
    InputRules.check(input);
    input.setCorrection(why);
    input.setOrigin(input().getOrigin());
    Entry entry = InputXml.entry(id, input);
    require(!entry.element().equals(before), "the correction changes nothing");
    draft.entries.take(
        entry,
        input,
        () -> draft.inputStore.add(Wire.INPUT.encode(input)),
        0,
        input.getBatchId() == null ? Revision.ATTRIBUTED : 0);
  }

  private void voidContent(Voiding voiding) {
    Correction why = why(voiding.getReason());
    Cause cause = Cause.of("Voided", why);
    require(
        Stream.of(voiding.getEntryId(), voiding.getTag(), voiding.getUpload())
                .filter(Objects::nonNull)
                .count()
            == 1,
        "void one entry, one range of readings or one upload");
    if (voiding.getEntryId() != null) {
      standing(voiding.getEntryId(), why);
      draft.entries.voidEntry(voiding.getEntryId(), why);
    } else if (voiding.getUpload() != null) {
      Set<Integer> sources = draft.sources.ofUpload(voiding.getUpload());
      require(
          !sources.isEmpty() && !voiding.getUpload().isEmpty(),
          "the record holds nothing of the upload " + voiding.getUpload());
      boolean entries = draft.entries.withdraw(sources, cause);
      boolean readings =
          draft.series.flag(
              series -> true,
              reading -> sources.contains(reading.source()),
              Reading.WITHDRAWN,
              cause);
      if (!entries && !readings) {
        draft.contents.put(
            ChangeXml.entry(
                "change/record/" + TimeText.compact(why.getTime()),
                Ids.RECORD,
                cause,
                List.of(ChangeXml.field("Upload", voiding.getUpload()))));
      }
    } else {
      long from = requireNonNullElse(voiding.getFrom(), Long.MIN_VALUE);
      long to = requireNonNullElse(voiding.getTo(), Long.MAX_VALUE);
      require(
          draft.series.flag(
              series ->
                  series.tag().equals(voiding.getTag())
                      && Objects.equals(series.equipment(), voiding.getEquipmentId()),
              reading ->
                  reading.is(Reading.SHOWN) && reading.time() >= from && reading.time() <= to,
              Reading.VOIDED,
              cause),
          "the record has no reading of " + voiding.getTag() + " in that range");
    }
  }

  private Input standing(String id, Correction why) {
    Input input = draft.entries.current(id);
    if (input == null) {
      throw new BadInputException(
          "the record has no entry "
              + id
              + " that came from an input; readings are voided by range, and samples by their results");
    }
    require(
        draft.entries.wouldStand(id, why),
        id + " has a correction that is dated later than now, and would outrank this one");
    return input;
  }

  private Correction why(String reason) {
    return new Correction(command.getTime(), reason(reason), command.getAccount());
  }

  private Input input() {
    Input input = new Input();
    input.setOrigin(new Origin("review", null, null, command.getAccount()));
    return input;
  }

  private static String reason(String reason) {
    require(!reason.isBlank(), "a reason is needed");
    return reason;
  }

  private static String numbered(String prefix, int number) {
    return String.format(Locale.ROOT, "%s%06d", prefix, number);
  }

  private static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new BadInputException(refusal);
    }
  }
}
