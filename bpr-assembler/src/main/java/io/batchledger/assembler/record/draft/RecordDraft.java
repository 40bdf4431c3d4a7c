package io.batchledger.assembler.record.draft;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.context.BatchContext;
import io.batchledger.assembler.record.entries.Allocations;
import io.batchledger.assembler.record.entries.AttributedEvents;
import io.batchledger.assembler.record.entries.HeaderFields;
import io.batchledger.assembler.record.entries.InputEntries;
import io.batchledger.assembler.record.entries.InputStore;
import io.batchledger.assembler.record.entries.LedgerFeed;
import io.batchledger.assembler.record.entries.MendedRows;
import io.batchledger.assembler.record.entries.NameStore;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.record.entries.SampleEntries;
import io.batchledger.assembler.record.entries.Timeline;
import io.batchledger.assembler.record.series.RecordSeries;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.IdSet;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.Container;
import io.batchledger.input.Ids;
import io.batchledger.input.Limits;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of one record's state, for the length of one unit of work. */
public final class RecordDraft {

  public final UnitOfWork work;
  public final String id;
  public final RecordState state;
  public final LedgerFeed feed;
  public final RecordContents contents;
  public final InputStore inputStore;
  public final SourceStore sources;
  public final NameStore names;
  public final Timeline timeline;
  public final SampleEntries samples;
  public final InputEntries entries;
  public final HeaderFields header;
  public final Allocations allocations;
  public final AttributedEvents attributed;
  public final RecordSeries series;
  public final ContextEntries context;
  public final PendingContext pendingContext;

  /** The IDs of the commands that it has answered. */
  public final IdSet commands;

  public final VoidingStore voiding;
  public final MendedRows mending;

  /** The uploads that have set header fields, which a void does not take back. */
  public final IdSet headerUploads;

  private final Scope scope;
  private final SummaryStore summary;

  public RecordDraft(UnitOfWork work, String id) {
    this.work = work;
    this.id = id;
    scope = work.scope(Route.record(id));
    summary = new SummaryStore(scope);
    RecordState stored = summary.load();
    state =
        stored == null
            ? RecordState.newBuilder().setBatchId("").setCreatedAt(work.now()).build()
            : stored;
    state.setContainers(new ArrayList<>(state.getContainers()));
    state.setSigners(new ArrayList<>(state.getSigners()));
    feed = new LedgerFeed(work, id, state);
    contents = new RecordContents(scope, state, feed);
    inputStore = new InputStore(scope, state);
    sources = new SourceStore(scope);
    names = new NameStore(scope);
    timeline = new Timeline(scope, names);
    samples = new SampleEntries(scope, inputStore, contents);
    entries = new InputEntries(scope, inputStore, contents, samples, timeline);
    header = new HeaderFields(scope, contents);
    allocations = new Allocations(scope);
    attributed = new AttributedEvents(scope, inputStore, entries);
    series = new RecordSeries(scope, contents, allocations, sources, names);
    context = new ContextEntries(scope, state, contents, samples);
    pendingContext = new PendingContext(this, new ContextStore(scope));
    commands = new IdSet(scope, "commands");
    voiding = new VoidingStore(scope);
    mending = new MendedRows(scope, entries);
    headerUploads = new IdSet(scope, "header-uploads");
  }

  /** What is stored of the record on a route; null if no input has named it. */
  public static @Nullable RecordState summaryOf(UnitOfWork work, String route) {
    return new SummaryStore(work.scope(route)).load();
  }

  /** Whether any input has named it. */
  public boolean exists() {
    return !state.getBatchId().isEmpty();
  }

  /** Whether an approver's signature is in force. */
  public boolean isDecided() {
    return state.getSigners().stream().anyMatch(signer -> signer.getMeaning() != Meaning.REVIEWED);
  }

  /** What the entries that come from the catalog depend on, given the whole header. */
  public BatchContext.Facts facts(Map<String, String> fields) {
    return new BatchContext.Facts(
        id,
        state.getBatchId(),
        HeaderXml.header(fields),
        timeline.milestones(),
        names.first(NameStore.EQUIPMENT, NameStore.MOST),
        names.first(NameStore.PERSON, NameStore.MOST),
        contents.anyMatch(Container.CONTROL_RECIPES, entry -> !Ids.isOwn(entry)),
        state.getEnded());
  }

  /**
   * Adds one of the product's own events in a way that a reviewer can void. Tells whether it was
   * new.
   */
  public boolean notice(String entryId, Event event, @Nullable Origin origin, int source) {
    Input input = new Input();
    input.setOrigin(origin);
    input.setEvent(event);
    return entries.take(
        EventXml.entry(entryId, null, event),
        input,
        () -> inputStore.add(Wire.INPUT.encode(input)),
        source,
        0);
  }

  /** Lists a rejection, and leaves its notice. Tells whether the notice was new. */
  public boolean reject(Input input) {
    Rejection rejection = requireNonNull(input.getRejection());
    work.report(rejection, id);
    // A full record takes one notice for each reason, or it would grow without end.
    boolean full = contents.size() >= Limits.ENTRIES_PER_RECORD;
    Rejection shown =
        full ? new Rejection("", null, "", rejection.getReason(), null, null, null) : rejection;
    Event notice = Notices.rejected(shown);
    String noticeId = Rejections.noticeId(shown);
    mending.rejected(noticeId, input.getOrigin());
    if (input.getOrigin() != null && input.getOrigin().getUpload() != null) {
      // The receipt lets a void of the upload find this record.
      feed.count(sources.numberOf(input), input.getOrigin(), 0, 0);
    }
    return notice(noticeId, notice, input.getOrigin(), sources.numberOf(input));
  }

  public void save() {
    inputStore.flush();
    feed.flush();
    scope.flush();
    if (exists()) {
      summary.save(state);
    }
  }
}
