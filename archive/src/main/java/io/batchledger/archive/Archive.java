package io.batchledger.archive;

import io.batchledger.archive.genealogy.Genealogy;
import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.Migrations;

/** The ledger as tables. It can be deleted and rebuilt. Safe for many threads. */
public final class Archive {
  static final Migrations TABLES = new Migrations(Archive.class, "archive");

  private final Database database;
  private final PublicKeys keys;

  /** Creates or upgrades the tables. The caller closes the database. */
  public Archive(Database database) {
    this.database = database;
    keys = new PublicKeys(database.jdbi());
    TABLES.apply(database);
    new Migrations(Archive.class, database.isShared() ? "views-postgresql" : "views-sqlite")
        .apply(database);
    new ResultRows(database).upgrade();
  }

  public Records records() {
    return new Records(database);
  }

  public Genealogy genealogy() {
    return new Genealogy(database.jdbi());
  }

  public Receipts receipts() {
    return new Receipts(database.jdbi());
  }

  public Uploads uploads() {
    return new Uploads(database.jdbi());
  }

  public ControlValues controlValues() {
    return new ControlValues(database.jdbi());
  }

  public RejectedInputs rejected() {
    return new RejectedInputs(database.jdbi());
  }

  public SetAsideMessages setAside() {
    return new SetAsideMessages(database.jdbi());
  }

  public ParkedRoutes parked() {
    return new ParkedRoutes(database.jdbi());
  }

  public UnclaimedData unclaimed() {
    return new UnclaimedData(database.jdbi());
  }

  public CatalogItems catalog() {
    return new CatalogItems(database.jdbi());
  }

  public Specifications specifications() {
    return new Specifications(database.jdbi());
  }

  public PendingCatalogData pendingCatalog() {
    return new PendingCatalogData(database.jdbi());
  }

  public Documents documents() {
    return new Documents(database.jdbi());
  }

  public PublicKeys keys() {
    return keys;
  }

  public LogTables log() {
    return new LogTables(database.jdbi());
  }

  public UnloggedVersions unlogged() {
    return new UnloggedVersions(database.jdbi());
  }

  public Answers answers() {
    return new Answers(database.jdbi());
  }

  public PauseRequest pauseRequest() {
    return new PauseRequest(database.jdbi());
  }

  public Projection projection() {
    return new Projection(database);
  }

  /** For tables that others derive from these. */
  public Database database() {
    return database;
  }
}
