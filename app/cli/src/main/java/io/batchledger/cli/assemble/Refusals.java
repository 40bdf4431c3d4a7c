package io.batchledger.cli.assemble;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.cli.print.TextTable;
import io.batchledger.input.text.Plural;
import io.batchledger.server.api.UnplacedRoutes;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;

/** The inputs that one run rejected: in reading, which the reader has told of, or in assembling. */
final class Refusals {
  private static final int REMEMBERED = 100_000;
  private static final int SHOWN = 20;

  private final Instant since = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private final Set<Integer> reported = new HashSet<>();
  private long count;
  private int shown;

  /** When the run began. */
  Instant since() {
    return since;
  }

  void reported(Rejection rejection) {
    if (reported.size() < REMEMBERED) {
      reported.add(describe(rejection).hashCode());
    }
  }

  /**
   * Lists them all in a file, since the ledger may not outlast the run. False if there are none.
   */
  boolean account(Archive archive, Path folder, PrintWriter err) throws IOException {
    Path file = folder.resolve("rejected.jsonl");
    if (archive.rejected().count(null) > 0) {
      WholeFile.write(
          file,
          out -> {
            for (Rejection rejection :
                (Iterable<Rejection>)
                    Page.all(cursor -> archive.rejected().list(null, null, false, cursor, 200))
                        ::iterator) {
              out.write(Json.bytes(UnplacedRoutes.RejectedInput.of(rejection)));
              out.write('\n');
              note(rejection, err);
            }
          });
    }
    if (count > 0) {
      err.println(Plural.count(count, "rejected input") + " in all: see " + file);
    }
    return count > 0;
  }

  private void note(Rejection rejection, PrintWriter err) {
    if (requireNonNullElse(rejection.getReceivedAt(), since).isBefore(since)) {
      return;
    }
    count++;
    String text = describe(rejection);
    if (!reported.contains(text.hashCode()) && shown++ < SHOWN) {
      err.println("rejected " + TextTable.printable(text));
    }
  }

  private static String describe(Rejection rejection) {
    return rejection.getSource()
        + (rejection.getLine() == null ? "" : ", line " + rejection.getLine())
        + ": "
        + rejection.getReason();
  }
}
