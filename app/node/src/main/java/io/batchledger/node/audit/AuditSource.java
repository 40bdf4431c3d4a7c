package io.batchledger.node.audit;

import io.batchledger.archive.LogTables;
import io.batchledger.archive.Records;
import io.batchledger.node.log.LedgerLog;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The archive under audit. Nothing that it says is believed without a check. */
public interface AuditSource {
  /** A part of the archive is missing or cannot be given. Any other exception ends the audit. */
  final class Missing extends IOException {
    private static final long serialVersionUID = 1;

    public Missing(@Nullable String reason, @Nullable Throwable cause) {
      super(reason, cause);
    }
  }

  /** Takes the items of a long list one by one. */
  interface Items<T> {
    void accept(T item) throws IOException;
  }

  /** The latest, as a signed note. */
  String checkpoint() throws IOException;

  /** The log's leaves from an index on, in order. */
  void leaves(long from, Items<LogTables.Leaf> leaves) throws IOException;

  void stamps(Items<LogTables.Stamp> stamps) throws IOException;

  LedgerLog.AccessState accessState() throws IOException;

  /** Each record's ID, and its latest version as a search lists it. */
  void records(Items<Map.Entry<String, Records.Listing>> records) throws IOException;

  /** Every way in which the archive lists a version of the record. */
  List<Records.Listing> listings(String recordId) throws IOException;

  /** The caller closes it. */
  InputStream document(String recordId, int version) throws IOException;
}
