package io.batchledger.server.log;

import io.batchledger.archive.Archive;
import io.batchledger.archive.LogTables;
import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.catalog.Items;
import io.batchledger.node.Backend;
import io.batchledger.node.audit.AuditSource;
import io.batchledger.node.log.LedgerLog;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** This server's archive, as its routes would give it to an auditor. */
final class OwnArchive implements AuditSource {
  private static final int PAGE = 1000;

  private final Archive archive;
  private final LedgerLog log;
  private final Path spool;

  OwnArchive(Backend backend, Path spool) {
    this.archive = backend.archive();
    this.log = backend.log();
    this.spool = spool;
  }

  @Override
  public String checkpoint() {
    return log.checkpoint();
  }

  @Override
  public void leaves(long from, Items<LogTables.Leaf> leaves) throws IOException {
    long size = log.latest().size();
    for (long index = from; index < size; index += PAGE) {
      each(archive.log().leaves(index, index + PAGE).stream(), leaves);
    }
  }

  @Override
  public void stamps(Items<LogTables.Stamp> stamps) throws IOException {
    each(Page.all(cursor -> archive.log().stamps(cursor, PAGE)), stamps);
  }

  @Override
  public LedgerLog.AccessState accessState() {
    return log.accessState();
  }

  @Override
  public void records(Items<Map.Entry<String, Records.Listing>> records) throws IOException {
    each(
        archive
            .records()
            .all(new RecordQuery())
            .map(latest -> Map.entry(latest.getRecordId(), listing(latest))),
        records);
  }

  @Override
  public List<Records.Listing> listings(String recordId) {
    return Stream.concat(
            archive.records().versions(recordId).map(stored -> listing(stored.version())),
            archive.records().listings(recordId).stream())
        .toList();
  }

  @Override
  public InputStream document(String recordId, int version) throws IOException {
    StoredVersion stored =
        archive
            .records()
            .version(recordId, version)
            .orElseThrow(() -> new Missing("the archive has no such version", null));
    Path copy = Files.createTempFile(spool, "audit", null);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy), 65_536)) {
      stored.unchecked().writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.delete(copy);
      throw e;
    }
    return Files.newInputStream(copy, StandardOpenOption.DELETE_ON_CLOSE);
  }

  private static Records.Listing listing(Version version) {
    return new Records.Listing(version.getVersion(), version.getStatus(), version.getHash());
  }

  private static <T> void each(Stream<T> all, Items<T> items) throws IOException {
    for (T item : (Iterable<T>) all::iterator) {
      items.accept(item);
    }
  }
}
