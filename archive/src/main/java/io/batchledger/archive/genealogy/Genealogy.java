package io.batchledger.archive.genealogy;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.genealogy.LotGraph.Edge;
import io.batchledger.archive.genealogy.LotGraph.Node;
import io.batchledger.archive.sql.SearchWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Traces lots through the latest sealed version of each record. */
public final class Genealogy {
  private static final int MOST_NODES = 10_000;
  private static final String LINKS =
      "SELECT record_id, status, product_id, material_id, lot_id, SUM(quantity) AS total, MIN(unit) AS unit,"
          + " COUNT(DISTINCT COALESCE(unit, '')) AS units FROM lot_links WHERE direction = ? AND %s"
          + " GROUP BY record_id, status, product_id, material_id, lot_id ORDER BY record_id, material_id, lot_id LIMIT "
          + (MOST_NODES + 1);

  private final Jdbi jdbi;

  private record Link(Node batch, Node lot, @Nullable Double quantity, @Nullable String unit) {}

  public Genealogy(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Where a lot came from and where it went; empty if no record names it. */
  public Optional<LotGraph> trace(String material, String lot) {
    LotGraph graph =
        jdbi.withHandle(sql -> new Walk(sql).from(lot(storable(material), storable(lot))));
    return graph.edges().isEmpty() ? Optional.empty() : Optional.of(graph);
  }

  /** What went into a batch and what became of it; empty if there is no such record. */
  public Optional<LotGraph> ofRecord(String recordId) {
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT record_id, status, material_id AS product_id FROM records WHERE record_id = ? AND version > 0",
                    storable(recordId))
                .map((row, unused) -> batch(row))
                .findOne()
                .map(batch -> new Walk(sql).from(batch)));
  }

  /** The materials that have a lot of that ID. */
  public List<String> materialsOf(String lot) {
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT DISTINCT material_id FROM lot_links WHERE lot_id = ? ORDER BY material_id LIMIT 100",
                    storable(lot))
                .mapTo(String.class)
                .list());
  }

  /** The first hundred lots whose ID holds some words, each as its material and its ID. */
  public List<Map.Entry<String, String>> lotsLike(SearchWords lot, SearchWords material) {
    List<Object> values = new ArrayList<>();
    String where =
        lot.condition("lot_id", values) + " AND " + material.condition("material_id", values);
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT DISTINCT material_id, lot_id FROM lot_links WHERE "
                        + where
                        + " ORDER BY lot_id, material_id LIMIT 100",
                    values.toArray())
                .map((row, unused) -> Map.entry(row.getString(1), row.getString(2)))
                .list());
  }

  private static final class Walk {
    private final Handle sql;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Set<Edge> edges = new LinkedHashSet<>();
    private boolean truncated;

    Walk(Handle sql) {
      this.sql = sql;
    }

    LotGraph from(Node start) {
      nodes.put(start.id(), start);
      List<String> forward = follow(start, 1);
      List<String> backward = follow(start, -1);
      return new LotGraph(
          forward, backward, List.copyOf(nodes.values()), List.copyOf(edges), truncated);
    }

    /** Breadth first. Rework can lead back to an earlier lot, so each node is left only once. */
    private List<String> follow(Node start, int direction) {
      List<String> records = new ArrayList<>();
      Set<String> seen = new HashSet<>(Set.of(start.id()));
      for (Deque<Node> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
        Node at = open.remove();
        for (Link link : links(at, direction)) {
          Node other = at.recordId() == null ? link.batch() : link.lot();
          if (!seen.contains(other.id()) && seen.size() > MOST_NODES) {
            truncated = true;
            return records;
          }
          edges.add(
              direction > 0
                  ? new Edge(at.id(), other.id(), link.quantity(), link.unit())
                  : new Edge(other.id(), at.id(), link.quantity(), link.unit()));
          if (seen.add(other.id())) {
            Node placed =
                new Node(
                    other.id(),
                    other.recordId(),
                    other.status(),
                    other.material(),
                    other.lot(),
                    at.depth() + direction);
            nodes.putIfAbsent(other.id(), placed);
            open.add(placed);
            Optional.ofNullable(other.recordId()).ifPresent(records::add);
          }
        }
      }
      return records;
    }

    private List<Link> links(Node at, int direction) {
      boolean isLot = at.recordId() == null;
      String use = isLot == direction > 0 ? "consumed" : "produced";
      return (isLot
              ? sql.select(
                  LINKS.formatted("lot_id = ? AND material_id = ?"), use, at.lot(), at.material())
              : sql.select(LINKS.formatted("record_id = ?"), use, at.recordId()))
          .map((row, unused) -> link(row))
          .list();
    }
  }

  private static Link link(ResultSet row) throws SQLException {
    boolean summed = row.getObject("total") != null && row.getInt("units") == 1;
    return new Link(
        batch(row),
        lot(row.getString("material_id"), row.getString("lot_id")),
        summed ? Double.valueOf(row.getDouble("total")) : null,
        summed ? row.getString("unit") : null);
  }

  private static Node batch(ResultSet row) throws SQLException {
    String id = row.getString("record_id");
    return new Node(
        "record/" + id,
        id,
        row.getString("status"),
        requireNonNullElse(row.getString("product_id"), ""),
        null,
        0);
  }

  private static Node lot(String material, String lot) {
    return new Node(
        "lot/" + material.replace("%", "%25").replace("/", "%2F") + "/" + lot,
        null,
        null,
        material,
        lot,
        0);
  }

  private static String storable(String text) {
    return text.replace('\0', '\uFFFD');
  }
}
