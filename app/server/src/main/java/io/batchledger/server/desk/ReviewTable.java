package io.batchledger.server.desk;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.sql.Database;
import io.batchledger.avro.Version;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.review.Review;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jdbi.v3.core.Jdbi;

/**
 * Reviews beside the archive, by the hash of their version, so that all servers share the work. A
 * row that another release made, or that bears no {@link ReviewProof}, counts as missing.
 */
final class ReviewTable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String CLAIM = "hash, progress, checked_at, digest, proof";

  /** A review's JSON, and when its version was last found intact. */
  @SuppressWarnings("ArrayRecordComponent") // It is only carried.
  record Row(byte[] json, Instant checkedAt) {}

  /** All that the proof covers. The digest stands for the review. */
  private record Claim(String hash, String progress, long checkedAt, String digest) {
    String text() {
      return String.join("\n", hash, "" + Review.FORMAT, progress, "" + checkedAt, digest);
    }
  }

  private final Jdbi jdbi;
  private final ReviewProof proof;

  ReviewTable(Database database, ReviewProof proof) {
    database.migrate(ReviewTable.class, "reviews");
    this.jdbi = database.jdbi();
    this.proof = proof;
  }

  Optional<Row> find(String hash) {
    return jdbi.withHandle(
        sql ->
            sql.select("SELECT " + CLAIM + ", review FROM reviews WHERE hash = ?", hash)
                .map(
                    (row, unused) -> {
                      byte[] zipped = row.getBytes("review");
                      return proven(row).flatMap(claim -> unzip(zipped, claim));
                    })
                .findFirst()
                .flatMap(found -> found));
  }

  Map<String, Examined.Progress> progress(List<String> hashes) {
    Map<String, Examined.Progress> found = new HashMap<>();
    if (!hashes.isEmpty()) {
      jdbi.useHandle(
          sql ->
              sql.createQuery("SELECT " + CLAIM + " FROM reviews WHERE hash IN (<hashes>)")
                  .bindList("hashes", hashes)
                  .map((row, unused) -> proven(row))
                  .forEach(
                      row -> row.ifPresent(claim -> found.put(claim.hash(), progress(claim)))));
    }
    return found;
  }

  /** Narrows a search to the records with a finding that their decision does not cover. */
  static RecordQuery foundAfterDecision(RecordQuery query) {
    return query.hashAmong(
        "SELECT hash FROM reviews WHERE after_decision > 0 AND format = " + Review.FORMAT);
  }

  /** How many decided records have no review by this release. */
  long decidedWithoutReview() {
    return jdbi.withHandle(
        sql ->
            sql.select(
                    "SELECT COUNT(*) FROM records r WHERE r.status IN ('Approved', 'Rejected')"
                        + " AND NOT EXISTS (SELECT 1 FROM reviews v WHERE v.hash = r.hash AND v.format = ?)",
                    Review.FORMAT)
                .mapTo(Long.class)
                .one());
  }

  /** Replaces the record's row, unless that is of a later version. */
  void put(Version version, Examined examined, byte[] json) throws IOException {
    Examined.Progress progress = examined.progress();
    Claim claim =
        new Claim(
            version.getHash(),
            JSON.writeValueAsString(progress),
            examined.checkedAt().toEpochMilli(),
            Sha256.hex(json));
    byte[] zipped = zip(json);
    String key = Sha256.hex(version.getRecordId());
    jdbi.useTransaction(
        sql -> {
          sql.execute(
              "DELETE FROM reviews WHERE record_key = ? AND version <= ?",
              key,
              version.getVersion());
          sql.execute(
              "INSERT INTO reviews (record_key, version, format, after_decision, review, "
                  + CLAIM
                  + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
              key,
              version.getVersion(),
              Review.FORMAT,
              progress.afterDecision(),
              zipped,
              claim.hash(),
              claim.progress(),
              claim.checkedAt(),
              claim.digest(),
              proof.of(claim.text()));
        });
  }

  void remove(String hash) {
    jdbi.useHandle(sql -> sql.execute("DELETE FROM reviews WHERE hash = ?", hash));
  }

  private Optional<Claim> proven(ResultSet row) throws SQLException {
    Claim claim = new Claim(row.getString(1), row.getString(2), row.getLong(3), row.getString(4));
    return proof.holds(claim.text(), row.getString(5)) ? Optional.of(claim) : Optional.empty();
  }

  private static Examined.Progress progress(Claim claim) {
    try {
      return JSON.readValue(claim.progress(), Examined.Progress.class);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Progress changed, and Review.FORMAT did not rise", e);
    }
  }

  private static byte[] zip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  /** Empty unless these are the bytes that the claim names. */
  private static Optional<Row> unzip(byte[] zipped, Claim claim) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      return Optional.of(in.readAllBytes())
          .filter(json -> Sha256.hex(json).equals(claim.digest()))
          .map(json -> new Row(json, Instant.ofEpochMilli(claim.checkedAt())));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
