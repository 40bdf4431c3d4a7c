package io.batchledger.archive;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.input.Route;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * The records, equipment and catalog whose rules have failed, and whose inputs wait for a retry.
 */
public final class ParkedRoutes {
  private final Jdbi jdbi;

  ParkedRoutes(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  public Page<Parking> list(@Nullable String cursor, int limit) {
    return select()
        .page(
            new Select.Order(List.of("parked_at"), List.of("route"), false),
            cursor,
            limit,
            ParkedRoutes::read);
  }

  public long count() {
    return new Select(jdbi, "SELECT COUNT(*) FROM parked")
        .first(row -> row.getLong(1))
        .orElseThrow();
  }

  public Optional<Parking> find(String route) {
    return select().where("route = ?", ColumnValues.indexed(route)).first(ParkedRoutes::read);
  }

  /**
   * What is parked that may hold data of a record: the record itself, the catalog, or any equipment
   * of its site, since a parked equipment cannot say who has claimed it.
   */
  public Optional<Parking> affecting(String recordId, @Nullable String site) {
    String equipment = Route.equipment(site, "");
    return find(Route.record(recordId))
        .or(
            () ->
                select()
                    .where(
                        "(route = 'catalog' OR route LIKE 'revisions/%' OR substr(route, 1, length(?)) = ?)",
                        equipment, equipment)
                    .first(ParkedRoutes::read));
  }

  static void store(Handle sql, Parking parking, byte[] message) {
    String route = ColumnValues.indexed(parking.getRoute());
    sql.execute("DELETE FROM parked WHERE route = ?", route);
    if (parking.getReason() != null) {
      sql.execute(
          "INSERT INTO parked (route, parked_at, message) VALUES (?, ?, ?)",
          route,
          ColumnValues.nanos(parking.getTime()),
          message);
    }
  }

  private Select select() {
    return new Select(jdbi, "SELECT * FROM parked");
  }

  private static Parking read(ResultSet row) throws SQLException {
    return ColumnValues.message(row, LedgerMessage::getParking);
  }
}
