package io.batchledger.archive;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.packing.PackedEntry;
import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.DatabaseException;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Nanos;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One sealed version, read from the archive as a stream. Its entries never change, so they are read
 * in bounded pages with no transaction around them, and a slow reader holds no connection.
 *
 * <p>A row may have been edited, or have come from a forged message on the ledger. So whoever reads
 * a whole container gets a {@link SpoiledVersionException} at its end, unless the entries gave its
 * sealed root. A document is then never finished.
 */
public final class StoredVersion implements EntrySource {
  private static final int PAGE_ENTRIES = 2_000;
  private static final int PAGE_BYTES = 4 << 20;
  private static final String SELECT =
      "SELECT container, entry_time, entry_id, from_version, xml, readings FROM entries"
          + " WHERE record_no = ? AND from_version <= ? AND (to_version IS NULL OR to_version > ?)";

  private final Database database;
  private final long recordNumber;
  private final Version version;
  private final boolean checked;

  StoredVersion(Database database, long recordNumber, Version version) {
    this(database, recordNumber, version, true);
  }

  private StoredVersion(Database database, long recordNumber, Version version, boolean checked) {
    this.checked = checked;
    this.database = database;
    this.recordNumber = recordNumber;
    this.version = version;
  }

  /** The header, seal and container counts, as the ledger has them. */
  public Version version() {
    return version;
  }

  /** Gives altered entries as they are, for a caller that verifies them or shows the damage. */
  public StoredVersion unchecked() {
    return new StoredVersion(database, recordNumber, version, false);
  }

  /** Writes the document, byte for byte as ever. The caller buffers and closes the stream. */
  public void writeTo(OutputStream out) throws IOException {
    RecordWriter writer = new RecordWriter(out, Fragments.bytes(version.getHead()));
    visit(EnumSet.allOf(Container.class), entry -> writer.entry(entry.container(), entry.xml()));
    writer.finish();
  }

  @Override
  public Element header() throws IOException {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    new RecordWriter(empty, Fragments.bytes(version.getHead())).finish();
    return Xml.parse(empty.toByteArray());
  }

  @Override
  public void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor)
      throws IOException {
    visit(containers, entry -> visitor.accept(entry.container(), entry.element()));
  }

  /** Takes entries one by one. */
  public interface Visitor {
    void accept(StoredEntry entry) throws IOException;
  }

  /** Gives the sealed bytes of each entry of the chosen containers, in document order. */
  public void visit(Set<Container> containers, Visitor visitor) throws IOException {
    for (ContainerRoot root : version.getContainers()) {
      Container container = requireNonNull(Container.named(root.getContainer()));
      if (!containers.contains(container)) {
        continue;
      }
      long seen = 0;
      MerkleTree tree = new MerkleTree();
      List<StoredEntry> page = entries(container, null, "", PAGE_ENTRIES);
      while (!page.isEmpty()) {
        for (StoredEntry entry : page) {
          if (checked) {
            tree.addLeafHash(MerkleTree.leafHash(entry.xml()));
          }
          visitor.accept(entry);
        }
        seen += page.size();
        StoredEntry last = page.get(page.size() - 1);
        page =
            seen == root.getEntries()
                ? List.of()
                : entries(container, last.time(), last.entryId(), PAGE_ENTRIES);
      }
      if (seen != root.getEntries()) {
        throw new SpoiledVersionException(
            version,
            "the archive has "
                + seen
                + " of the "
                + root.getEntries()
                + " entries of "
                + root.getContainer());
      }
      if (checked && !HexFormat.of().formatHex(tree.root()).equals(root.getRoot())) {
        throw new SpoiledVersionException(
            version, "an entry of " + root.getContainer() + " was altered");
      }
    }
  }

  /** Throws if {@link #writeTo} would. */
  public void requireSealed() throws IOException {
    visit(EnumSet.allOf(Container.class), entry -> {});
  }

  /** Whether rows claim to be of this version that its document leaves out, and a search finds. */
  public boolean hasStrayEntries() {
    long stored =
        new Select(database.jdbi(), "SELECT COUNT(*) FROM entries")
            .where("record_no = ?", recordNumber)
            .where(
                "from_version <= ? AND (to_version IS NULL OR to_version > ?)",
                version.getVersion(),
                version.getVersion())
            .first(row -> row.getLong(1))
            .orElseThrow();
    return stored > version.getContainers().stream().mapToLong(ContainerRoot::getEntries).sum();
  }

  /**
   * The entries that follow a place in a container: up to {@code limit}, and fewer if they are
   * large. No time and an empty ID is the start; a time and an empty ID is the first at that time.
   */
  public List<StoredEntry> entries(
      Container container, @Nullable Instant afterTime, String afterId, int limit) {
    return read(
        " AND container = ? AND (entry_time, entry_id) > (?, ?) ORDER BY entry_time, entry_id LIMIT "
            + limit,
        container == Container.EVENTS ? 256 : 16,
        container.position(),
        requireNonNullElse(ColumnValues.nanos(afterTime), ColumnValues.NO_TIME),
        requireNonNull(ColumnValues.text(afterId)));
  }

  /** The entries that precede one in its container, the nearest first. */
  public List<StoredEntry> before(StoredEntry entry, int limit) {
    return read(
        " AND container = ? AND (entry_time, entry_id) < (?, ?) ORDER BY entry_time DESC, entry_id DESC LIMIT "
            + limit,
        limit,
        entry.container().position(),
        requireNonNullElse(ColumnValues.nanos(entry.time()), ColumnValues.NO_TIME),
        requireNonNull(ColumnValues.text(entry.entryId())));
  }

  /** The entry of that EntryID. It scans the record's index: prefer {@link #entries} in a loop. */
  public Optional<StoredEntry> entry(String entryId) {
    return read(" AND entry_id = ? LIMIT 1", 1, requireNonNull(ColumnValues.text(entryId))).stream()
        .findFirst();
  }

  private List<StoredEntry> read(String condition, int fetchSize, Object... values) {
    try {
      return database
          .jdbi()
          .withHandle(
              sql -> {
                Connection connection = sql.getConnection();
                // PostgreSQL's driver heeds the fetch size only in a transaction. The caller's
                // stays open.
                boolean autoCommit = connection.getAutoCommit();
                connection.setAutoCommit(autoCommit && !database.isShared());
                try (PreparedStatement select = connection.prepareStatement(SELECT + condition)) {
                  select.setFetchSize(database.isShared() ? fetchSize : 0);
                  select.setLong(1, recordNumber);
                  select.setInt(2, version.getVersion());
                  select.setInt(3, version.getVersion());
                  for (int i = 0; i < values.length; i++) {
                    select.setObject(4 + i, values[i]);
                  }
                  return page(select);
                } finally {
                  connection.setAutoCommit(autoCommit);
                }
              });
    } catch (SQLException e) {
      throw new DatabaseException("cannot read " + database + ": " + e.getMessage(), e);
    }
  }

  private static List<StoredEntry> page(PreparedStatement select) throws SQLException {
    List<StoredEntry> page = new ArrayList<>();
    try (ResultSet row = select.executeQuery()) {
      for (long bytes = 0; bytes < PAGE_BYTES && row.next(); ) {
        long time = row.getLong(2);
        byte[] xml = new PackedEntry(row.getBytes(5), row.getString(6)).sealedBytes();
        page.add(
            new StoredEntry(
                Container.at(row.getInt(1)),
                time == ColumnValues.NO_TIME ? null : Nanos.toInstant(time),
                row.getString(3),
                row.getInt(4),
                xml));
        bytes += xml.length;
      }
    }
    return page;
  }
}
