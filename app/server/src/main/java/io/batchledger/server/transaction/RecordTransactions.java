package io.batchledger.server.transaction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Command;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Version;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.seal.DigestSet;
import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.ingest.b2mml.RecordInputs;
import io.batchledger.ingest.b2mml.SourceRecord;
import io.batchledger.ingest.b2mml.TargetRecord;
import io.batchledger.ingest.source.Output;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.input.Limits;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds, changes and cancels records. Each record of a request has its own outcome. */
final class RecordTransactions {
  private final Backend backend;
  private final Records records;
  private final Request request;
  private final Instant now = Instant.ofEpochMilli(System.currentTimeMillis());

  /** By identity, since two records of a document may have the same header. */
  private final IdentityHashMap<SourceRecord, TargetRecord> destinations = new IdentityHashMap<>();

  private final IdentityHashMap<SourceRecord, List<String>> refusals = new IdentityHashMap<>();

  RecordTransactions(Backend backend, Request request) {
    this.backend = backend;
    this.records = backend.archive().records();
    this.request = request;
  }

  List<Outcome> add() throws IOException {
    for (SourceRecord record : request.outline().records()) {
      TargetRecord destination = TargetRecord.of(record, request.site());
      if (!InputRules.isId(destination.batchId())) {
        refuse(record, "the record needs a BatchID or an ID of 1 to 256 characters");
      } else if (destination.batchId().contains("*")) {
        refuse(record, "a wildcard is not allowed here");
      } else {
        destinations.put(record, destination);
      }
    }
    publish(destinations::get);
    return outcomes(true);
  }

  /** A record is changed as asked or not at all, so a rehearsal comes first. */
  List<Outcome> change() throws IOException {
    sealNamed();
    for (SourceRecord record : request.outline().records()) {
      Version latest = existing(record);
      String status = Fields.text(record.header(), "RecordStatus");
      if (latest != null && status != null && !status.equals(latest.getStatus())) {
        refuse(
            record,
            "RecordStatus is "
                + latest.getStatus()
                + " and cannot be changed by a transaction: it follows from the batch's events and from signatures");
      } else if (latest != null
          && !requireNonNullElse(Fields.text(record.header(), "BatchID"), latest.getBatchId())
              .equals(latest.getBatchId())) {
        refuse(record, "BatchID is " + latest.getBatchId() + " and cannot be changed");
      }
    }
    AtomicReference<@Nullable SourceRecord> current = new AtomicReference<>();
    Output rehearsal =
        new Output(
            request.source(),
            input -> {
              if (input.getRejection() != null) {
                refuse(requireNonNull(current.get()), Request.describe(input.getRejection()));
              }
            });
    RecordInputs.publish(
        request.source(),
        request.outline(),
        rehearsal,
        record -> {
          current.set(record);
          return amending(record);
        });
    publish(this::amending);
    return outcomes(false);
  }

  List<Outcome> cancel() throws IOException {
    sealNamed();
    request.outline().records().forEach(this::existing);
    if (!destinations.isEmpty()) {
      request.publish(backend, out -> {});
    }
    for (SourceRecord record : request.outline().records()) {
      TargetRecord destination = destinations.get(record);
      if (destination != null
          && !RecordStatus.CANCELLED.is(latest(destination).version().getStatus())) {
        Command command =
            Command.newBuilder()
                .setId(UUID.randomUUID().toString())
                .setRecordId(destination.recordId())
                .setTime(now)
                .setAccount(request.actor())
                .setName(request.actor())
                .setCancel(request.envelope().reason())
                .build();
        String refusal = backend.submit(command).getRefusal();
        if (refusal != null) {
          refuse(record, refusal);
        }
      }
    }
    return outcomes(false);
  }

  /** The latest version of the record that is meant. Null after a refusal. */
  private @Nullable Version existing(SourceRecord record) {
    for (String id : possibleIds(record)) {

      Optional<StoredVersion> found = records.latest(id);
      if (found.isPresent()) {
        Version latest = found.get().version();
        destinations.put(record, new TargetRecord(latest.getSite(), latest.getBatchId(), null));
        return latest;
      }
    }
    refuse(
        record,
        "there is no record "
            + Warning.quote(record.id())
            + (new Wildcard(record.id()).isPattern() ? "; a wildcard is not allowed here" : ""));
    return null;
  }

  private List<String> possibleIds(SourceRecord record) {
    String site = request.site();
    return Stream.of(
            Ids.record(site, record.id()), record.id(), TargetRecord.of(record, site).recordId())
        .filter(id -> !id.isBlank() && id.length() <= 4 * Limits.ID_CHARACTERS)
        .distinct()
        .toList();
  }

  /**
   * Whatever was acknowledged before this request must be in the version that it is compared with.
   */
  private void sealNamed() {
    List<String> ids =
        request.outline().records().stream()
            .flatMap(record -> possibleIds(record).stream())
            .toList();
    backend.catchUp(new Sealing(ids, false, false));
  }

  private @Nullable TargetRecord amending(SourceRecord record) {
    TargetRecord destination = destinations.get(record);
    if (destination == null) {
      return null;
    }
    try {
      StoredVersion stored = latest(destination);
      DigestSet entries = new DigestSet();
      stored.forEach(
          EnumSet.allOf(Container.class),
          (container, entry) -> entries.add(TargetRecord.content(entry)));
      Correction why = new Correction(now, request.envelope().reason(), request.actor());
      return new TargetRecord(
          destination.site(),
          destination.batchId(),
          new TargetRecord.Amendment(why, stored.header(), entries));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void publish(Function<SourceRecord, @Nullable TargetRecord> filing) throws IOException {
    if (!destinations.isEmpty()) {
      request.publish(
          backend, out -> RecordInputs.publish(request.source(), request.outline(), out, filing));
    }
  }

  private void refuse(SourceRecord record, String reason) {
    destinations.remove(record);
    List<String> reasons = refusals.computeIfAbsent(record, unused -> new ArrayList<>());
    if (reasons.size() < 100) {
      reasons.add(reason);
    }
  }

  private List<Outcome> outcomes(boolean added) {
    return request.outline().records().stream().map(record -> outcome(record, added)).toList();
  }

  private Outcome outcome(SourceRecord record, boolean added) {
    TargetRecord destination = destinations.get(record);
    if (destination == null) {
      return Outcome.rejected(
          record.id(), noun(record.id()).build(), requireNonNull(refusals.get(record)));
    }
    String id = destination.recordId();
    List<String> deviations = new ArrayList<>(request.rejections(backend, id, now));
    Optional<Version> sealed = records.latest(id).map(StoredVersion::version);
    if (sealed.isEmpty()) {
      return Outcome.rejected(id, noun(id).build(), deviations);
    }
    Version latest = sealed.get();
    if (added && !record.id().equals(id)) {
      deviations.add("the record's ID here is " + id);
    }
    String status = Fields.text(record.header(), "RecordStatus");
    if (added && status != null && !status.equals(latest.getStatus())) {
      deviations.add(
          "RecordStatus "
              + Warning.quote(status)
              + " is kept as the source's; here the record is "
              + latest.getStatus());
    }
    deviations.addAll(request.repairs());
    Element noun =
        noun(id)
            .text("BatchID", latest.getBatchId())
            .text("RecordStatus", latest.getStatus())
            .text("Version", Integer.toString(latest.getVersion()))
            .build();
    return Outcome.accepted(id, noun).modified(deviations);
  }

  private StoredVersion latest(TargetRecord destination) {
    return records.latest(destination.recordId()).orElseThrow();
  }

  private static Element.Builder noun(String id) {
    return Element.named("BatchProductionRecord")
        .text("ID", id)
        .text("EntryID", Ids.RECORD)
        .text("ObjectType", "Batch Production Record");
  }
}
