package io.batchledger.archive;

import io.batchledger.avro.SetAside;
import io.batchledger.wire.Nanos;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What was left out of the ledger and the internal topics, so that the rest could go on. */
public final class SetAsideMessages {
  private final Jdbi jdbi;

  SetAsideMessages(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  public Page<SetAside> list(boolean newestFirst, @Nullable String cursor, int limit) {
    return new Select(jdbi, "SELECT * FROM set_aside")
        .page(
            new Select.Order(
                List.of("set_aside_at", "part", "at_offset"), List.of("topic"), newestFirst),
            cursor,
            limit,
            row ->
                new SetAside(
                    row.getString("topic"),
                    row.getInt("part"),
                    row.getLong("at_offset"),
                    row.getString("value"),
                    row.getString("reason"),
                    Nanos.toInstant(row.getLong("set_aside_at"))));
  }

  public long count() {
    return new Select(jdbi, "SELECT COUNT(*) FROM set_aside")
        .first(row -> row.getLong(1))
        .orElseThrow();
  }

  /** Lists a message, unless its place is listed already. */
  public void add(SetAside message) {
    jdbi.useHandle(sql -> store(sql, message));
  }

  static void store(Handle sql, SetAside message) {
    int added =
        sql.execute(
            "INSERT INTO set_aside (topic, part, at_offset, set_aside_at, reason, value) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            ColumnValues.indexed(message.getTopic()),
            message.getPartition(),
            message.getOffset(),
            ColumnValues.nanos(message.getTime()),
            ColumnValues.text(message.getReason()),
            ColumnValues.text(message.getValue()));
    if (added > 0) {
      LoggerFactory.getLogger(SetAsideMessages.class)
          .warn(
              "Set aside offset {} of {} partition {}: {}",
              message.getOffset(),
              message.getTopic(),
              message.getPartition(),
              message.getReason());
    }
  }
}
