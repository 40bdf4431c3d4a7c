package io.batchledger.server.desk;

import io.batchledger.archive.sql.Database;
import io.batchledger.avro.Version;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.review.Review;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jdbi.v3.core.Jdbi;

/** Reviews beside the archive, by the hash of their version, so that all servers share the work. */
final class ReviewTable {
  /** A review's JSON, and when its version was last found intact. */
  @SuppressWarnings("ArrayRecordComponent") // It is only carried.
  record Row(byte[] json, Instant checkedAt) {}

  private final Jdbi jdbi;

  ReviewTable(Database database) {
    database.migrate(ReviewTable.class, "reviews");
    jdbi = database.jdbi();
  }

  Optional<Row> find(String hash) {
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT review, checked_at FROM reviews WHERE hash = ? AND format = ?",
                    hash,
                    Review.FORMAT)
                .map(
                    (row, unused) ->
                        new Row(unzip(row.getBytes(1)), Instant.ofEpochMilli(row.getLong(2))))
                .findFirst());
  }

  Map<String, Examined.Progress> progress(List<String> hashes) {
    Map<String, Examined.Progress> found = new HashMap<>();
    if (!hashes.isEmpty()) {
      jdbi.useHandle(
          sql ->
              sql.createQuery(
                      "SELECT hash, findings, open_findings, open_critical, reviewed FROM reviews WHERE format = :format AND hash IN (<hashes>)")
                  .bind("format", Review.FORMAT)
                  .bindList("hashes", hashes)
                  .map(
                      (row, unused) ->
                          Map.entry(
                              row.getString(1),
                              new Examined.Progress(
                                  row.getInt(2), row.getInt(3), row.getInt(4), row.getInt(5) == 1)))
                  .forEach(row -> found.put(row.getKey(), row.getValue())));
    }
    return found;
  }

  /** Replaces the record's row, unless that is of a later version. */
  void put(Version version, Examined examined, byte[] json) throws IOException {
    Examined.Progress progress = examined.progress();
    byte[] zipped = zip(json);
    String key = Sha256.hex(version.getRecordId());
    jdbi.useTransaction(
        sql -> {
          sql.execute(
              "DELETE FROM reviews WHERE record_key = ? AND version <= ?",
              key,
              version.getVersion());
          sql.execute(
              "INSERT INTO reviews (record_key, version, hash, format, findings, open_findings, open_critical, reviewed, checked_at, review) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
              key,
              version.getVersion(),
              version.getHash(),
              Review.FORMAT,
              progress.findings(),
              progress.open(),
              progress.openCritical(),
              progress.reviewed() ? 1 : 0,
              examined.checkedAt().toEpochMilli(),
              zipped);
        });
  }

  void remove(String hash) {
    jdbi.useHandle(sql -> sql.execute("DELETE FROM reviews WHERE hash = ?", hash));
  }

  private static byte[] zip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  private static byte[] unzip(byte[] zipped) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
