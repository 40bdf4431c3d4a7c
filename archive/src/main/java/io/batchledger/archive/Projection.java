package io.batchledger.archive;

import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.DatabaseException;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.PendingCatalog;
import io.batchledger.avro.Version;
import io.batchledger.input.Rejections;
import io.batchledger.wire.Wire;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.HandleConsumer;

/** Brings the tables forward by slices of the ledger, and knows how far they have come. */
public final class Projection {

  /** Judges whether a message of the ledger is what it claims to be. */
  public interface Check {
    /** Why it must be set aside; empty if it may be stored. */
    Optional<String> fault(LedgerMessage message);

    /** The same for a message that stands on this partition. */
    default Optional<String> fault(LedgerMessage message, int partition) {
      return fault(message);
    }
  }

  private final Database database;
  private final Check check;

  Projection(Database database) {
    this(database, message -> Optional.empty());
  }

  private Projection(Database database, Check check) {
    this.database = database;
    this.check = check;
  }

  /** The same projection, which stores only what passes the check. */
  public Projection checking(Check other) {
    return new Projection(database, other);
  }

  /**
   * Ties an empty archive to a ledger, and refuses any other ledger from then on.
   *
   * @return a name for this archive, the same on every server that shares it
   */
  public String bind(String ledgerId, int partitions) {
    return database
        .jdbi()
        .inTransaction(
            sql -> {
              if (!fact(sql, "ledger", ledgerId).equals(ledgerId)) {
                throw new DatabaseException(
                    "the archive "
                        + database
                        + " belongs to another ledger: check --kafka, --topic-prefix and --db,"
                        + " or run `bpr rebuild --replace` to replace its records with those of this ledger",
                    null);
              }
              for (int partition = 0; partition < partitions; partition++) {
                sql.execute(
                    "INSERT INTO ledger_offsets (part, next_offset) VALUES (?, 0) ON CONFLICT DO NOTHING",
                    partition);
              }
              return fact(sql, "name", UUID.randomUUID().toString());
            });
  }

  /** The ledger that the archive was tied to, if any. */
  public Optional<String> ledgerId() {
    return new Select(database.jdbi(), "SELECT fact FROM archive_facts")
        .where("name = 'ledger'")
        .first(row -> row.getString(1));
  }

  /** The next offset to read, by partition. */
  public Map<Integer, Long> offsets() {
    Map<Integer, Long> offsets = new TreeMap<>();
    new Select(database.jdbi(), "SELECT part, next_offset FROM ledger_offsets")
        .list("", row -> Map.entry(row.getInt(1), row.getLong(2)))
        .forEach(offset -> offsets.put(offset.getKey(), offset.getValue()));
    return offsets;
  }

  /**
   * Stores slices and their offsets in one transaction, so that each message counts once. A message
   * that cannot be stored is set aside, and leaves nothing else behind.
   *
   * @param stored gets each message after the commit
   * @return false, with nothing stored, if another server has moved one of the partitions on
   */
  public boolean apply(List<LedgerSlice> slices, Instant now, Consumer<LedgerMessage> stored)
      throws SQLException {
    List<LedgerMessage> messages = new ArrayList<>();
    boolean applied;
    try {
      applied =
          advanceWith(
              slices,
              sql ->
                  messages.addAll(
                      storeAll(
                          sql,
                          slices.stream().flatMap(slice -> slice.messages().stream()).toList(),
                          now)));
    } catch (SQLException | RuntimeException | StackOverflowError e) {
      if (MessageFaults.reason(e).isEmpty()) {
        throw e;
      }
      // Rows are written in batches, so only a second, slower pass can tell which message failed.
      messages.clear();
      applied =
          advanceWith(
              slices,
              sql -> {
                for (LedgerSlice slice : slices) {
                  storeEach(sql, slice, now, messages);
                }
              });
    }
    messages.forEach(stored);
    return applied;
  }

  /** Fills an emptied archive. */
  public interface Refill {
    void run() throws SQLException;
  }

  /**
   * Empties the archive and has it filled on this thread, all in one transaction. Until that
   * commits, a failure or a crash leaves the old archive as it was.
   */
  public void replace(Refill refill) throws SQLException {
    database
        .jdbi()
        .useTransaction(
            sql -> {
              if (database.isShared()) {
                sql.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
              }
              clear();
              refill.run();
            });
  }

  /** Empties all that the ledger can give again. Tables of other components stay. */
  void clear() {
    database
        .jdbi()
        .useTransaction(
            sql ->
                Archive.TABLES
                    .tables()
                    .forEach(
                        table ->
                            sql.execute(
                                (database.isShared() ? "TRUNCATE " : "DELETE FROM ") + table)));
  }

  private boolean advanceWith(List<LedgerSlice> slices, HandleConsumer<SQLException> store)
      throws SQLException {
    return atomically(
        sql -> {
          if (!advance(sql, slices)) {
            sql.rollback();
            return false;
          }
          slices.forEach(
              slice -> slice.strays().forEach(stray -> SetAsideMessages.store(sql, stray)));
          store.useHandle(sql);
          return true;
        });
  }

  /** Does all of the work or none: in a transaction, or within this thread's behind a savepoint. */
  private <T> T atomically(HandleCallback<T, SQLException> work) throws SQLException {
    return database
        .jdbi()
        .withHandle(
            sql -> {
              if (!sql.isInTransaction()) {
                return sql.inTransaction(work);
              }
              sql.execute("SAVEPOINT messages");
              T result;
              try {
                result = work.withHandle(sql);
              } catch (SQLException | RuntimeException | StackOverflowError e) {
                if (MessageFaults.reason(e).isPresent()) {
                  sql.execute("ROLLBACK TO SAVEPOINT messages");
                  sql.execute("RELEASE SAVEPOINT messages");
                }
                throw e;
              }
              sql.execute("RELEASE SAVEPOINT messages");
              return result;
            });
  }

  private void storeEach(Handle sql, LedgerSlice slice, Instant now, List<LedgerMessage> stored)
      throws SQLException {
    for (LedgerSlice.Message message : slice.messages()) {
      try {
        stored.addAll(atomically(same -> storeAll(same, List.of(message), now)));
      } catch (SQLException | RuntimeException | StackOverflowError e) {
        Optional<String> reason = MessageFaults.reason(e);
        if (reason.isEmpty()) {
          throw e;
        }
        SetAsideMessages.store(
            sql,
            Rejections.setAside(
                slice.topic(),
                slice.partition(),
                message.offset(),
                message.bytes(),
                reason.get(),
                now));
      }
    }
  }

  private List<LedgerMessage> storeAll(Handle sql, List<LedgerSlice.Message> messages, Instant now)
      throws SQLException {
    List<LedgerMessage> stored = new ArrayList<>();
    ResultRows results = new ResultRows(database);
    try (RecordNumbers numbers = new RecordNumbers(sql);
        EntryWriter entries = new EntryWriter(sql, numbers)) {
      for (LedgerSlice.Message encoded : messages) {
        LedgerMessage message = Wire.LEDGER.decode(encoded.bytes());
        Optional<String> fault = check.fault(message, encoded.partition());
        if (fault.isPresent()) {
          throw new UnfitMessageException(fault.get());
        }
        store(sql, numbers, entries, message, encoded.bytes(), now);
        if (message.getVersion() != null) {
          results.noteSealed(
              numbers.open(message.getVersion().getRecordId(), 0), message.getVersion());
        }
        stored.add(message);
      }
      entries.finish();
      results.store(sql);
    }
    return stored;
  }

  /** Locks the partitions' rows too, in one order so that two servers cannot deadlock. */
  private static boolean advance(Handle sql, List<LedgerSlice> slices) {
    return slices.stream()
        .sorted(Comparator.comparingInt(LedgerSlice::partition))
        .allMatch(
            slice ->
                sql.execute(
                        "UPDATE ledger_offsets SET next_offset = ? WHERE part = ? AND next_offset = ?",
                        slice.to(),
                        slice.partition(),
                        slice.from())
                    == 1);
  }

  private static void store(
      Handle sql,
      RecordNumbers numbers,
      EntryWriter entries,
      LedgerMessage message,
      byte[] bytes,
      Instant now)
      throws SQLException {
    if (message.getEntries() != null) {
      entries.store(message.getEntries());
    } else if (message.getVersion() != null) {
      Version version = message.getVersion();
      Records.store(sql, numbers.open(version.getRecordId(), 0), version, bytes);
      numbers.noteSealed(version.getRecordId(), version.getVersion());
    } else if (message.getRejection() != null) {
      RejectedInputs.store(sql, message.getRejection(), bytes);
    } else if (message.getKey() != null) {
      PublicKeys.store(sql, message.getKey(), bytes);
    } else if (message.getUnclaimed() != null) {
      UnclaimedData.store(sql, message.getUnclaimed(), bytes);
    } else if (message.getDocument() != null) {
      DocumentPieces.store(sql, message.getDocument());
    } else if (message.getCatalog() != null) {
      CatalogItems.store(sql, message.getCatalog(), bytes);
    } else if (message.getSpecification() != null) {
      Specifications.store(sql, message.getSpecification(), bytes);
    } else if (message.getPendingCatalog() != null) {
      PendingCatalog pending = message.getPendingCatalog();
      PendingCatalogData.store(sql, numbers.open(pending.getRecordId(), 0), pending, bytes);
    } else if (message.getControlTags() != null) {
      ControlValues.store(sql, message.getControlTags());
    } else if (message.getVoidedUpload() != null) {
      Uploads.store(sql, message.getVoidedUpload(), bytes);
    } else if (message.getOutcome() != null) {
      Answers.store(sql, message.getOutcome(), bytes);
    } else if (message.getCheckpoint() != null) {
      Answers.store(sql, message.getCheckpoint(), now);
    } else if (message.getSetAside() != null) {
      SetAsideMessages.store(sql, message.getSetAside());
    } else if (message.getParking() != null) {
      ParkedRoutes.store(sql, message.getParking(), bytes);
    } else {
      throw new UnfitMessageException("the message is empty");
    }
  }

  private static String fact(Handle sql, String name, String ifNew) {
    sql.execute(
        "INSERT INTO archive_facts (name, fact) VALUES (?, ?) ON CONFLICT DO NOTHING", name, ifNew);
    return sql.select("SELECT fact FROM archive_facts WHERE name = ?", name)
        .mapTo(String.class)
        .one();
  }
}
