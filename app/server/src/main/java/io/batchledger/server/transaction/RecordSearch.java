package io.batchledger.server.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Fields;
import io.batchledger.wire.Fragments;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the versions that a GetBatchProductionRecord asks for. Every field that it gives must
 * match.
 */
final class RecordSearch {
  private static final List<String> TEXTS =
      List.of(
          "ID",
          "BatchID",
          "BatchProductionRecordSpec",
          "CampaignID",
          "EquipmentID",
          "Language",
          "LotID",
          "MaterialDefinitionID",
          "PhysicalAssetID",
          "RecordStatus",
          "Version");
  private static final List<String> DATES =
      List.of("CreationDate", "ExpirationDate", "LastChangedDate");
  private static final Map<String, RecordQuery.Field> INDEXED =
      Map.of(
          "BatchID", RecordQuery.Field.BATCH,
          "LotID", RecordQuery.Field.LOT,
          "MaterialDefinitionID", RecordQuery.Field.MATERIAL,
          "CampaignID", RecordQuery.Field.CAMPAIGN);

  private final Records records;
  private final Element asked;
  private final Map<String, Wildcard> patterns = new HashMap<>();

  RecordSearch(Records records, Element asked) {
    this.records = records;
    this.asked = asked;
    for (String field : TEXTS) {
      String text = Fields.text(asked, field);
      if (text != null) {
        patterns.put(field, new Wildcard(text));
      }
    }
  }

  /**
   * The latest version of each matching record; or, if a Version is given, each that matches it.
   */
  Stream<StoredVersion> versions() {
    return candidates()
        .flatMap(
            id ->
                patterns.containsKey("Version")
                    ? records.versions(id)
                    : records.latest(id).stream())
        .filter(stored -> matches(header(stored.version())));
  }

  private Stream<String> candidates() {
    if (isPlain("ID")) {
      return Stream.of(Fields.textOrEmpty(asked, "ID"));
    }
    RecordQuery query = new RecordQuery();
    // The index knows only the latest versions.
    boolean latest = !patterns.containsKey("Version");
    INDEXED.forEach(
        (field, column) ->
            query.with(column, latest && isPlain(field) ? Fields.text(asked, field) : null));
    Wildcard id = patterns.get("ID");
    return records
        .all(query)
        .filter(
            version ->
                latest ? matches(header(version)) : id == null || id.matches(version.getRecordId()))
        .map(Version::getRecordId);
  }

  private boolean isPlain(String field) {
    Wildcard pattern = patterns.get(field);
    return pattern != null && pattern.isPlain();
  }

  private boolean matches(Element header) {
    return patterns.entrySet().stream()
            .allMatch(field -> field.getValue().matches(Fields.textOrEmpty(header, field.getKey())))
        && DATES.stream()
            .allMatch(field -> isAt(Fields.time(header, field), Fields.text(asked, field)))
        && isWithin(
            Fields.textOrEmpty(header, "EquipmentScope"), Fields.text(asked, "EquipmentScope"));
  }

  /** A scope holds the scopes below it. */
  private static boolean isWithin(String scope, @Nullable String wanted) {
    return wanted == null
        || new Wildcard(wanted).matches(scope)
        || IntStream.range(0, scope.length())
            .anyMatch(
                i ->
                    scope.charAt(i) == '\\' && new Wildcard(wanted).matches(scope.substring(0, i)));
  }

  /**
   * Midnight stands for the whole day, and a whole second for that second. With no zone it is UTC.
   */
  private static boolean isAt(@Nullable Instant time, @Nullable String wanted) {
    if (wanted == null) {
      return true;
    }
    Instant from = Fields.instant(wanted, ZoneOffset.UTC);
    if (time == null || from == null) {
      return false;
    }
    if (from.isAfter(from.truncatedTo(ChronoUnit.SECONDS))) {
      return time.equals(from);
    }
    Instant to =
        from.plus(1, wanted.startsWith("T00:00:00", 10) ? ChronoUnit.DAYS : ChronoUnit.SECONDS);
    return !time.isBefore(from) && time.isBefore(to);
  }

  static Element header(Version version) {
    return Xml.parse(
        (new String(Fragments.bytes(version.getHead()), UTF_8) + "</BatchProductionRecord>")
            .getBytes(UTF_8));
  }
}
