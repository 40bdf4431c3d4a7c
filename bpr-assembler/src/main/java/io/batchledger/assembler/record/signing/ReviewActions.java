package io.batchledger.assembler.record.signing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.record.draft.Consequences;
import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.entries.Revision;
import io.batchledger.assembler.record.series.SeriesKey;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.avro.Amendment;
import io.batchledger.avro.Command;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Voiding;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.wire.Nanos;
import io.batchledger.wire.Wire;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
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
   * @return false if time ran out; the next call goes on from there
   */
  public boolean run(BooleanSupplier sealPending, BooleanSupplier timeLeft) {
    if (draft.voiding.get() == null) {
      begin(sealPending);
    }
    return draft.voiding.get() == null || proceed(timeLeft);
  }

  /** Goes on voiding an upload, which alone can take longer than a transaction. */
  private boolean proceed(BooleanSupplier timeLeft) {
    Voiding voiding = requireNonNull(command.getVoiding());
    boolean done =
        new UploadVoiding(
                draft,
                requireNonNull(voiding.getUpload()),
                why(voiding.getReason()),
                command.getSeenHash() == null)
            .proceed(timeLeft);
    Consequences.settle(draft, false);
    if (done) {
      sealer.sealData(false);
    }
    return done;
  }

  private void begin(BooleanSupplier sealPending) {
    require(draft.exists(), "there is no record " + draft.id);
    boolean current =
        command.getSeenHash() == null
            ? command.getSign() == null
                && (command.getCancel() != null
                    || (command.getVoiding() != null && command.getVoiding().getUpload() != null))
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
    boolean signsCancellation = command.getSign() == Meaning.CANCELLED;
    require(!signsCancellation || command.getCancel() != null, "a reason is needed");
    long acts =
        Stream.of(
                signsCancellation ? null : command.getSign(),
                command.getTakeCatalog(),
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

    boolean dispositions = command.getRemarks().stream().anyMatch(Remarks::isDisposition);
    require(
        !dispositions || command.getSign() == null, "a disposition cannot come with a signature");

    String status = state.getStatus();
    boolean reopens = false;
    if (command.getCancel() != null) {
      status = cancel(reason(command.getCancel()));
    } else if (command.getSign() != null) {
      Signing signing = new Signing(draft, command, command.getSign());
      signing.check();
      status = signing.add(input());
    } else if (acts == 1) {
      changeData();
      Consequences.settle(draft, false);
      reopens = true;
    } else if (dispositions && !state.getSigners().isEmpty()) {
      sealer.outdateSignatures("A disposition was given after the record was signed");
      reopens = true;
    }
    command.getRemarks().forEach(remark -> new Remarks(draft, command).add(remark, input()));
    if (!reopens) {
      sealer.sealReview(status);
    } else if (draft.voiding.get() == null) {
      sealer.sealData(false);
    }
  }

  /** A decision counts here even if it is outdated, since a publisher's own data can outdate it. */
  private String cancel(String reason) {
    require(!RecordStatus.CANCELLED.is(state.getStatus()), "the record is cancelled already");
    Signing signing = new Signing(draft, command, Meaning.CANCELLED);
    boolean signed = command.getSign() != null;
    if (signed) {
      signing.check();
    } else {
      require(
          state.getSignatures() == state.getReviewedSignatures(),
          "the record "
              + (draft.isDecided() ? "is " + state.getStatus() : "has been signed")
              + ", so cancelling it takes an approver's signature and a reason, on its page");
    }
    sealer.outdateSignatures("The record was cancelled after it was signed");
    draft.contents.put(
        "record/cancelled", Notices.cancelled(command.getAccount(), reason, command.getTime()));
    return signed ? signing.add(input()) : RecordStatus.CANCELLED.text();
  }

  private void changeData() {
    if (command.getCorrect() != null) {
      correct(command.getCorrect());
    } else if (command.getVoiding() != null) {
      voidContent(command.getVoiding());
    } else if (command.getTakeCatalog() != null) {
      require(!draft.pendingContext.news().isEmpty(), "no catalog data waits for this record");
      // Any change to a decided record brings that data in, and this notice is one.
      draft.contents.put(
          "record/catalog-taken/" + state.getVersion(),
          Notices.catalogTaken(
              command.getAccount(), reason(command.getTakeCatalog()), command.getTime()));
    } else {
      require(!state.getEnded(), "the batch has ended already");
      require(
          draft.notice(
                  Notices.CLOSED,
                  Notices.closed(
                      command.getAccount(),
                      reason(requireNonNull(command.getClose())),
                      command.getTime()),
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
      new UploadVoiding(draft, voiding.getUpload(), why, command.getSeenHash() == null).begin();
    } else {
      long from = requireNonNullElse(voiding.getFrom(), Long.MIN_VALUE);
      long to = requireNonNullElse(voiding.getTo(), Long.MAX_VALUE);
      Predicate<Reading> inRange =
          reading -> reading.is(Reading.SHOWN) && reading.time() >= from && reading.time() <= to;
      boolean left = false;
      for (SeriesKey series : draft.series.keys()) {
        if (series.tag().equals(voiding.getTag())
            && Objects.equals(series.equipment(), voiding.getEquipmentId())) {
          left |= draft.series.flag(series, inRange, Reading.VOIDED, Cause.of("Voided", why));
        }
      }
      require(left, "the record has no reading of " + voiding.getTag() + " in that range");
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

  static String numbered(String prefix, int number) {
    return String.format(Locale.ROOT, "%s%06d", prefix, number);
  }

  static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new BadInputException(refusal);
    }
  }
}
