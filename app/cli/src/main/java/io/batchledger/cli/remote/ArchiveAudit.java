package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.Chain;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.remote.ApiClient;
import io.batchledger.remote.ApiException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Verifies every version that a server has, on this side of the connection. */
public final class ArchiveAudit {
  private static final long REPORT_EVERY = TimeUnit.SECONDS.toNanos(5);

  private final ApiClient server;
  private final Verifier verifier;
  private final PrintWriter out;
  private long records;
  private long versions;
  private long problems;
  private long reported = System.nanoTime();

  private ArchiveAudit(ApiClient server, TrustedKeys keys, PrintWriter out) {
    this.server = server;
    this.verifier = new Verifier(keys);
    this.out = out;
  }

  /**
   * Prints each problem and a total, and gives the exit code. With no keys it uses the server's.
   */
  public static int run(
      ApiClient server, @Nullable TrustedKeys keys, PrintWriter out, PrintWriter err)
      throws IOException {
    ArchiveAudit audit = new ArchiveAudit(server, keys != null ? keys : ownKeys(server), out);
    server.forEach(
        "/api/v1/records",
        latest -> {
          audit.record(latest.path("id").asText(), latest.path("version").asInt());
          if (System.nanoTime() - audit.reported > REPORT_EVERY) {
            audit.reported = System.nanoTime();
            err.println(audit.total() + " so far");
          }
        });
    out.println(
        audit.total()
            + " at "
            + server
            + ": "
            + (audit.problems == 0
                ? "every hash, seal and chain holds"
                : Plural.count(audit.problems, "problem")));
    if (keys == null) {
      err.println(
          "The seals were checked with the keys that this server gave. To rule out a forged archive, give your own copy with --key.");
    }
    return audit.problems == 0 ? 0 : Failure.FAILED;
  }

  private static TrustedKeys ownKeys(ApiClient server) throws IOException {
    try (InputStream pem = server.download("/api/v1/keys/current.pem", "*/*")) {
      return TrustedKeys.parse(new String(pem.readAllBytes(), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new IOException(server + " gave no public key: check --url", e);
    }
  }

  private void record(String id, int latest) throws IOException {
    records++;
    Chain chain = new Chain();
    Map<Integer, String> listed = new HashMap<>();
    server.forEach(
        ApiClient.recordPath(id) + "/versions",
        item -> listed.put(item.path("version").asInt(), item.path("hash").asText()));
    for (int number = 1; number <= Math.max(latest, listed.size()); number++) {
      versions++;
      String name = id + " version " + number;
      try (InputStream document =
          server.download(ApiClient.recordPath(id) + "/versions/" + number, "application/xml")) {
        VerifiedVersion version = verifier.verify(document).get(0);
        if (version.version() != number
            || !version.seal().hash().equals(listed.get(number))
            || !version.id().equals(id)) {
          problem(
              name
                  + ": the server gave "
                  + version.id()
                  + " version "
                  + version.version()
                  + " with the hash "
                  + version.seal().hash());
        }
        chain.add(version);
      } catch (ApiException e) {
        if (e.status() != 404 && e.status() != 500) {
          throw e;
        }
        problem(name + ": " + e.getMessage());
      } catch (IOException e) {
        problem(name + ": " + e.getMessage());
      }
    }
    chain.problems().forEach(this::problem);
  }

  private void problem(String text) {
    problems++;
    out.println("FAILED " + TextTable.printable(text));
  }

  private String total() {
    return Plural.count(versions, "version") + " of " + Plural.count(records, "record");
  }
}
