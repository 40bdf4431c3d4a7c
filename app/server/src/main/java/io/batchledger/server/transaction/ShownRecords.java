package io.batchledger.server.transaction;

import io.batchledger.archive.Records;
import io.batchledger.ingest.b2mml.SourceRecord;
import io.batchledger.server.http.Responses;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The records of a Show, fetched one at a time and written byte for byte as they were sealed. */
final class ShownRecords {
  private ShownRecords() {}

  /** Each version once, however many of the nouns ask for it. */
  static Iterator<Responses.Body> of(Records records, List<SourceRecord> asked) {
    // A stream's iterator would gather all that a flatMap gives, so only names are gathered.
    Set<Map.Entry<String, Integer>> found = new LinkedHashSet<>();
    for (SourceRecord noun : asked) {
      new RecordSearch(records, noun.header())
          .versions()
          .forEach(
              stored ->
                  found.add(
                      Map.entry(stored.version().getRecordId(), stored.version().getVersion())));
    }
    return found.stream()
        .<Responses.Body>map(
            name ->
                out ->
                    records
                        .version(name.getKey(), name.getValue())
                        .orElseThrow()
                        .writeTo(new PastFirstLine(out)))
        .iterator();
  }

  /** Leaves out the XML declaration, which has a document's first line to itself. */
  static final class PastFirstLine extends FilterOutputStream {
    private boolean past;

    PastFirstLine(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      if (past) {
        out.write(b);
      }
      past |= b == '\n';
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      int at = from;
      while (!past && at < from + length) {
        write(bytes[at++]);
      }
      out.write(bytes, at, from + length - at);
    }
  }
}
