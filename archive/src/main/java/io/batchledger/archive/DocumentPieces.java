package io.batchledger.archive;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.DocumentChunk;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Fragments;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.jdbi.v3.core.Handle;

/**
 * Collects a document's pieces until they give its digest. Any publisher can claim a digest, so a
 * false piece, before or after the true one, must not keep the document out.
 */
final class DocumentPieces {
  private static final String OF_DOCUMENT = " FROM document_chunks WHERE digest = ? AND places = ?";

  private final Handle sql;
  private final String digest;
  private final DocumentChunk chunk;

  private DocumentPieces(Handle sql, DocumentChunk chunk) {
    this.sql = sql;
    this.digest = requireNonNull(ColumnValues.indexed(chunk.getDigest()));
    this.chunk = chunk;
  }

  static void store(Handle sql, DocumentChunk chunk) {
    new DocumentPieces(sql, chunk).store();
  }

  private void store() {
    if (sql.select("SELECT 1 FROM documents WHERE digest = ?", digest)
        .mapTo(Integer.class)
        .findOne()
        .isPresent()) {
      return;
    }
    int places = chunk.getCount();
    sql.execute(
        "INSERT INTO document_chunks (digest, places, place, arrival, data) VALUES (?, ?, ?, (SELECT COUNT(*)"
            + OF_DOCUMENT
            + " AND place = ?), ?)",
        digest,
        places,
        chunk.getIndex(),
        digest,
        places,
        chunk.getIndex(),
        Fragments.bytes(chunk.getData()));
    if (sql.select("SELECT COUNT(DISTINCT place)" + OF_DOCUMENT, digest, places)
                .mapTo(Integer.class)
                .one()
            == places
        && !adopt("MIN")) {
      adopt("MAX");
    }
  }

  /** Tries the first or the last arrival at each place, and keeps only those if they are true. */
  private boolean adopt(String which) {
    int places = chunk.getCount();
    List<Integer> arrivals =
        sql.select(
                "SELECT " + which + "(arrival)" + OF_DOCUMENT + " GROUP BY place ORDER BY place",
                digest,
                places)
            .mapTo(Integer.class)
            .list();
    MessageDigest sha = Sha256.digester();
    long size = 0;
    for (int place = 0; place < places; place++) {
      byte[] piece =
          sql.select(
                  "SELECT data" + OF_DOCUMENT + " AND place = ? AND arrival = ?",
                  digest,
                  places,
                  place,
                  arrivals.get(place))
              .mapTo(byte[].class)
              .findOne()
              .orElse(new byte[0]);
      sha.update(piece);
      size += piece.length;
    }
    if (!HexFormat.of().formatHex(sha.digest()).equals(digest)) {
      return false;
    }
    sql.execute("DELETE FROM document_chunks WHERE digest = ? AND places <> ?", digest, places);
    for (int place = 0; place < places; place++) {
      sql.execute(
          "DELETE" + OF_DOCUMENT + " AND place = ? AND arrival <> ?",
          digest,
          places,
          place,
          arrivals.get(place));
    }
    sql.execute(
        "INSERT INTO documents (digest, name, media_type, places, size) VALUES (?, ?, ?, ?, ?)",
        digest,
        ColumnValues.text(chunk.getName()),
        ColumnValues.text(chunk.getMediaType()),
        places,
        size);
    return true;
  }
}
