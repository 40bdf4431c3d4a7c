package io.batchledger.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Which batches hold which equipment now. It reads the stored events, sealed or not, since a
 * running batch gets a version only now and then. It remembers what it has read, and is for one
 * thread.
 */
public final class EquipmentOccupancy {
  private static final int MOST_RECORDS = 2000;
  private static final int EVENTS = Container.EVENTS.position();
  private static final Pattern MAY_MATTER =
      Pattern.compile("llocation<|EndsRun|>\\s*(?i:complete|stopped|aborted)\\s*<|>record/c");

  private final Jdbi jdbi;
  private Map<Long, Scan> scans = Map.of();

  /** A batch on one piece of equipment. */
  public record Occupancy(@Nullable String site, String equipment, String batchId) {}

  private record Open(long number, String id, int version, @Nullable String site, long events) {}

  /** How far one record's events have been followed. */
  private static final class Scan {
    final int version;

    /** Each is a run and its equipment. */
    final Set<List<String>> held = new LinkedHashSet<>();

    long events;
    long until = Long.MIN_VALUE;
    boolean over;

    Scan(int version) {
      this.version = version;
    }
  }

  public EquipmentOccupancy(Archive archive) {
    jdbi = archive.database().jdbi();
  }

  public List<Occupancy> now() {
    Map<Long, Scan> current = new HashMap<>();
    List<Occupancy> occupancies = new ArrayList<>();
    for (Open record : open()) {
      Scan scan = scans.get(record.number());
      if (scan != null && scan.version == record.version() && scan.events < record.events()) {
        follow(record, scan);
      }
      if (scan == null || scan.version != record.version() || scan.events != record.events()) {
        // An event came late or was replaced, so only reading all again gives the right order.
        scan = new Scan(record.version());
        follow(record, scan);
      }
      current.put(record.number(), scan);
      if (!scan.over && !scan.held.isEmpty()) {
        String site = site(record);
        String batchId = site == null ? record.id() : record.id().substring(site.length() + 1);
        scan.held.stream()
            .map(pair -> new Occupancy(site, pair.get(1), batchId))
            .distinct()
            .forEach(occupancies::add);
      }
    }
    scans = current;
    return occupancies;
  }

  private List<Open> open() {
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT record_no, record_id, version, site, (SELECT COUNT(*) FROM entries e WHERE e.record_no = r.record_no AND e.container = ?)"
                        + " FROM (SELECT * FROM records WHERE record_no IN (SELECT record_no FROM records WHERE open_version > version UNION SELECT record_no FROM records WHERE status = ?)"
                        + " ORDER BY record_no DESC LIMIT ?) r",
                    EVENTS,
                    RecordStatus.IN_PROCESS.text(),
                    MOST_RECORDS)
                .map(
                    (row, context) ->
                        new Open(
                            row.getLong(1),
                            row.getString(2),
                            row.getInt(3),
                            row.getString(4),
                            row.getLong(5)))
                .list());
  }

  private void follow(Open record, Scan scan) {
    jdbi.useTransaction(
        sql ->
            sql.select(
                    "SELECT entry_time, to_version, xml FROM entries WHERE record_no = ? AND container = ? AND entry_time >= ? ORDER BY entry_time, entry_id",
                    record.number(),
                    EVENTS,
                    scan.events == 0 ? Long.MIN_VALUE : scan.until + 1)
                .setFetchSize(256)
                .reduceResultSet(
                    scan,
                    (same, row, context) -> {
                      scan.events++;
                      scan.until = row.getLong(1);
                      byte[] xml = row.getBytes(3);
                      if (row.getObject(2) == null
                          && MAY_MATTER.matcher(new String(xml, UTF_8)).find()) {
                        take(Xml.parse(xml), scan);
                      }
                      return same;
                    }));
  }

  private static void take(Element event, Scan scan) {
    String run = attribute(event, "RunID");
    String kind = event.textAt("EventType") + "/" + event.textAt("EventSubType");
    String equipment = event.textAt("EquipmentID");
    boolean ends =
        kind.equals("Procedural Execution/State Change")
            && requireNonNullElse(event.textAt("ProceduralElementReference"), "").isBlank()
            && requireNonNullElse(event.textAt("Value", "ValueString"), "")
                .strip()
                .matches("(?i)complete|stopped|aborted");
    if (Set.of("record/closed", "record/cancelled")
        .contains(String.valueOf(event.textAt("EntryID")))) {
      scan.over = true;
    } else if (ends || attribute(event, "EndsRun").equals("true")) {
      scan.held.removeIf(pair -> pair.get(0).equals(run));
    } else if (equipment != null && kind.equals("Equipment/Allocation")) {
      scan.held.add(List.of(run, equipment));
    } else if (equipment != null && kind.equals("Equipment/Deallocation")) {
      scan.held.remove(List.of(run, equipment));
    }
  }

  private static String attribute(Element event, String name) {
    return event.children("UserAttribute").stream()
        .filter(one -> name.equals(one.textAt("AttributeID")))
        .findFirst()
        .map(one -> one.textAt("Value", "ValueString"))
        .orElse("");
  }

  /**
   * Until its first version only a record's ID is stored. A colon in it divides off a site if that
   * site is known.
   */
  private @Nullable String site(Open record) {
    int colon = record.id().indexOf(':');
    if (record.version() > 0 || colon < 0) {
      return record.site();
    }
    String site = record.id().substring(0, colon);
    return jdbi.withHandle(
                sql ->
                    sql.select(
                            "SELECT 1 WHERE EXISTS (SELECT 1 FROM catalog_revisions WHERE site = ?) OR EXISTS (SELECT 1 FROM records WHERE site = ?)",
                            site,
                            site)
                        .mapTo(Integer.class)
                        .findFirst())
            .isPresent()
        ? site
        : null;
  }
}
