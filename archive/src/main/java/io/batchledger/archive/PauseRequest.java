package io.batchledger.archive;

import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** A backup's request that every server of this archive pause its pipeline for a moment. */
public final class PauseRequest {
  private final Jdbi jdbi;

  PauseRequest(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  public void request() {
    jdbi.useHandle(
        sql ->
            sql.execute(
                "INSERT INTO archive_facts (name, fact) VALUES ('hold', ?) ON CONFLICT (name) DO UPDATE SET fact = excluded.fact",
                UUID.randomUUID().toString()));
  }

  public void release() {
    jdbi.useHandle(sql -> sql.execute("DELETE FROM archive_facts WHERE name = 'hold'"));
  }

  /** The name of the request that stands, which no other request shares. */
  public Optional<String> current() {
    return new Select(jdbi, "SELECT fact FROM archive_facts")
        .where("name = 'hold'")
        .first(row -> row.getString(1));
  }
}
