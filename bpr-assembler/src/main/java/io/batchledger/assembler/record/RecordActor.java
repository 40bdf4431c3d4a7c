package io.batchledger.assembler.record;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.record.draft.Consequences;
import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.series.RecordSeries;
import io.batchledger.assembler.record.signing.ReviewActions;
import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.record.signing.Sealer;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Signal;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Takes what is routed to one record in one unit of work. {@link #finish} stores the result. */
public final class RecordActor {
  private final RecordDraft draft;
  private final RecordState state;
  private final Sealer sealer;
  private final Policy policy;
  private final ReadingFetch fetch;

  /** Whether something was taken whose consequences are not worked out yet. */
  private boolean unsettled;

  private boolean newContext;

  /** When the earliest of the unsettled news reached its equipment, if it waited there. */
  private long cameAt = Long.MAX_VALUE;

  public RecordActor(UnitOfWork work, String recordId, Policy policy, SealKeys keys) {
    this.draft = new RecordDraft(work, recordId);
    this.state = draft.state;
    this.sealer = new Sealer(draft, keys);
    this.policy = policy;
    this.fetch = new ReadingFetch(draft);
  }

  /**
   * Takes an input that names this batch and has passed {@link InputRules}, with the bytes that it
   * came as.
   */
  public void take(Input input, byte[] encoded) {
    if (!draft.exists()) {
      state.setBatchId(requireNonNull(input.getBatchId()));
      state.setSite(input.getSite());
      unsettled = true;
    } else if (!Objects.equals(state.getSite(), input.getSite())) {
      Input refused =
          input.getRejection() != null
              ? input
              : Rejections.of(
                  input,
                  "the record "
                      + draft.id
                      + " belongs to another site and batch that spell the same ID; give both a site");
      draft.work.report(requireNonNull(refused.getRejection()), null);
      return;
    }
    try {
      unsettled |= input.getRejection() != null ? draft.reject(input) : accept(input, encoded);
    } catch (BadInputException e) {
      unsettled |= draft.reject(Rejections.of(input, e.reason()));
    }
  }

  /** Takes what an equipment or the catalog sent. */
  public void take(Signal signal) {
    Input input = signal.getAttributed();
    boolean changed;
    if (signal.getFetched() != null) {
      fetch.answered();
      return;
    } else if (signal.getContextReply() != null && draft.isDecided()) {
      draft.pendingContext.hold(signal.getContextReply());
      return;
    } else if (signal.getContextReply() != null) {
      changed = draft.context.take(signal.getContextReply());
      newContext |= changed;
    } else if (input != null && input.getSeries() != null) {
      int source = draft.sources.numberOf(input);
      RecordSeries.Taken taken = draft.series.take(input.getSeries(), source, true);
      changed = taken.changed();
      if (changed) {
        draft.feed.count(source, input.getOrigin(), taken.fresh(), 0);
        cameAt = Math.min(cameAt, requireNonNullElse(signal.getCameAt(), cameAt));
      }
    } else {
      changed =
          input == null ? draft.attributed.take(requireNonNull(signal.getGap())) : takeEvent(input);
      state.setWindowsChanged(state.getWindowsChanged() || changed);
    }
    state.setIndirect(state.getIndirect() || changed);
    unsettled |= changed;
  }

  /**
   * Carries out a command whose signature holds, and puts its outcome on the ledger. Returns false
   * if time ran out first; the next call goes on from there, and nothing else may come between.
   */
  public boolean obey(Command command, BooleanSupplier timeLeft) {
    if (draft.commands.contains(command.getId())) {
      return true;
    } else if (!isVoiding() && !cutHeavySeries(timeLeft)) {
      return false;
    }
    // Nobody may sign what a restore has touched without having seen its finding.
    unsettled |= sealer.noteRestores();
    String refusal = null;
    try {
      if (!new ReviewActions(draft, sealer, command).run(this::sealPending, timeLeft)) {
        return false;
      }
    } catch (BadInputException e) {
      refusal = e.reason();
    }
    answer(command, refusal);
    return true;
  }

  /** Whether a command is half carried out. */
  public boolean isVoiding() {
    return draft.voiding.get() != null;
  }

  /** Puts a command's outcome on the ledger, unless it has had one. */
  public void answer(Command command, @Nullable String refusal) {
    if (draft.commands.add(command.getId())) {
      CommandOutcome outcome =
          new CommandOutcome(command.getId(), draft.id, refusal, state.getVersion());
      draft.work.ledger(draft.id, message -> message.setOutcome(outcome));
    }
  }

  /** Whether it holds unsealed data from equipment or the catalog. */
  public boolean gainedIndirectly() {
    return state.getIndirect();
  }

  /**
   * Called when the record's timer fires. Tells whether the version is due; if it is not, {@link
   * #finish} sets a new timer.
   */
  public boolean wake() {
    state.setScheduled(null);
    return state.getChangedFirst() != null
        && due(state.getChangedFirst()) <= draft.work.now().toEpochMilli()
        && !fetch.start();
  }

  /**
   * Cuts a version if anything changed. Returns false if time ran out first; the next call goes on
   * from there.
   */
  public boolean seal(BooleanSupplier timeLeft) {
    if (!cutHeavySeries(timeLeft)) {
      return false;
    }
    sealPending();
    return true;
  }

  /** Does the long part of sealing while there is time, and tells whether it is done. */
  private boolean cutHeavySeries(BooleanSupplier timeLeft) {
    settle();
    if (state.getChangedFirst() != null && !draft.series.cutHeavy(timeLeft)) {
      draft.names.settle();
      return false;
    }
    return true;
  }

  public void finish() {
    settle();
    Long first = state.getChangedFirst();
    Long scheduled = state.getScheduled();
    // A timer that fires too early only makes wake() wait anew, so only a late one is replaced.
    if (scheduled != null && (first == null || due(first) < scheduled)) {
      draft.work.versions().remove(new Timers.Item(scheduled, Route.record(draft.id)));
      state.setScheduled(null);
    }
    if (first != null && state.getScheduled() == null) {
      state.setScheduled(due(first));
      draft.work.versions().add(new Timers.Item(due(first), Route.record(draft.id)));
    }
    draft.save();
  }

  private boolean accept(Input input, byte[] encoded) {
    int source = draft.sources.numberOf(input);
    if (input.getSeries() != null) {
      RecordSeries.Taken taken = draft.series.take(input.getSeries(), source, false);
      draft.feed.count(source, input.getOrigin(), taken.fresh(), taken.known());
      draft.mending.offer(input, source, taken.added(), taken.known() > 0);
      return taken.changed();
    }
    boolean isNew;
    if (input.getBatch() != null) {
      isNew = draft.header.take(HeaderXml.fields(input.getBatch()), input.getCorrection());
      if (isNew && input.getOrigin() != null && input.getOrigin().getUpload() != null) {
        draft.headerUploads.add(input.getOrigin().getUpload());
      }
    } else if (input.getClose() != null) {
      isNew =
          draft.notice(
              Notices.CLOSED,
              Notices.closed(input.getClose().getPersonId(), input.getClose().getReason(), null),
              input.getOrigin(),
              source);
    } else {
      isNew =
          draft.entries.take(
              InputXml.entry(input), input, () -> draft.inputStore.add(encoded), source, 0);
      if (isNew) {
        draft.mending.offer(input, source);
      }
    }
    draft.feed.count(source, input.getOrigin(), isNew ? 1 : 0, isNew ? 0 : 1);
    return isNew;
  }

  private boolean takeEvent(Input input) {
    int source = draft.sources.numberOf(input);
    boolean isNew = draft.attributed.take(input, source);
    if (isNew) {
      draft.feed.count(source, input.getOrigin(), 1, 0);
    }
    return isNew;
  }

  private void settle() {
    if (!unsettled) {
      return;
    }
    boolean hadEnded = state.getEnded();
    Consequences.settle(draft, newContext);
    long now = draft.work.now().toEpochMilli();
    if (state.getChangedFirst() == null || (state.getEnded() && !hadEnded)) {
      state.setChangedFirst(now);
      fetch.end();
    }
    if (!state.getEnded()) {
      state.setChangedFirst(Math.min(requireNonNull(state.getChangedFirst()), cameAt));
    }
    cameAt = Long.MAX_VALUE;
    state.setChangedLast(now);
    unsettled = false;
    newContext = false;
  }

  private boolean sealPending() {
    settle();
    if (state.getChangedFirst() == null) {
      return false;
    }
    state.setChangedFirst(null);
    fetch.end();
    state.setIndirect(false);
    return sealer.sealData(true);
  }

  private long due(long changedFirst) {
    Long fetched = fetch.due();
    if (fetched != null) {
      return fetched;
    }
    return state.getEnded()
        ? Math.min(
            state.getChangedLast() + policy.quiet().toMillis(),
            changedFirst + policy.longest().toMillis())
        : changedFirst + policy.running().toMillis();
  }
}
