package io.batchledger.server.schedule;

import io.batchledger.archive.Archive;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.scheduling.exchange.Orders;
import io.batchledger.scheduling.exchange.RecordedPerformance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the latest sealed versions of one site's records say about how their orders went. */
final class Performances {
  /** Medians follow the plant as it is now. */
  private static final int RECENT_RECORDS = 1000;

  private final Records records;
  private final @Nullable String site;

  Performances(Archive archive, @Nullable String site) {
    this.records = archive.records();
    this.site = site;
  }

  /** Of the batches that name one of the schedule's orders, or that an order names. */
  List<Element> of(Element schedule) {
    Set<String> orders = Orders.idsIn(schedule);
    Stream<String> named =
        Fields.descendants(schedule, "SegmentParameter").stream()
            .filter(parameter -> "BatchID".equalsIgnoreCase(Fields.text(parameter, "ID")))
            .map(parameter -> Fields.textOrEmpty(parameter, "Value", "ValueString"));
    return read(
        Stream.concat(
            orders.stream().flatMap(id -> matching(RecordQuery.Field.ORDER, id)),
            Stream.concat(orders.stream(), named)
                .distinct()
                .flatMap(id -> matching(RecordQuery.Field.BATCH, id))));
  }

  List<Element> running() {
    return read(matching(RecordQuery.Field.STATUS, RecordStatus.IN_PROCESS.text()));
  }

  List<Element> recent() {
    return read(ofSite(new RecordQuery().newestFirst()).limit(RECENT_RECORDS));
  }

  /** Of the batches that ran at some time in a span, whose ends may be open. */
  Stream<Element> between(@Nullable Instant first, @Nullable Instant last) {
    return ofSite(new RecordQuery().running(first, last))
        .map(Version::getRecordId)
        .flatMap(this::in);
  }

  private Stream<Version> matching(RecordQuery.Field field, String value) {
    return ofSite(new RecordQuery().with(field, value));
  }

  private Stream<Version> ofSite(RecordQuery query) {
    return records
        .all(query.with(RecordQuery.Field.SITE, site))
        .filter(version -> Objects.equals(version.getSite(), site));
  }

  private List<Element> read(Stream<Version> versions) {
    return versions.map(Version::getRecordId).distinct().flatMap(this::in).toList();
  }

  private Stream<Element> in(String recordId) {
    try {
      return RecordedPerformance.in(records.latest(recordId).orElseThrow()).stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
