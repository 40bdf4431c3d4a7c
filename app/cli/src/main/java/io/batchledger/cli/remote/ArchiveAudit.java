package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.node.audit.AuditReport;
import io.batchledger.node.audit.AuditTrust;
import io.batchledger.node.audit.LedgerAudit;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Audits a server on this side of the connection, and prints what it finds. */
public final class ArchiveAudit implements AuditReport {
  private static final long REPORT_EVERY = TimeUnit.SECONDS.toNanos(5);

  private final PrintWriter out;
  private final PrintWriter err;
  private long reported = System.nanoTime();

  private ArchiveAudit(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Prints each problem and a total, and gives the exit code. */
  public static int run(ApiClient server, AuditTrust trust, PrintWriter out, PrintWriter err)
      throws IOException {
    LedgerAudit.Totals totals =
        LedgerAudit.run(new RemoteArchive(server), trust, new ArchiveAudit(out, err));
    String checked = total(totals.records(), totals.versions()) + " at " + server + ": ";
    if (totals.problems() > 0) {
      out.println(checked + Plural.count(totals.problems(), "problem"));
      return Failure.FAILED;
    }
    out.println(checked + "every hash, seal and chain holds");
    out.println("The archive is as the log has it, up to leaf " + (totals.leaves() - 1) + ".");
    if (trust.checkpoints().isEmpty()) {
      err.println(
          "To rule out that the log itself was replaced, give a checkpoint that you kept with --checkpoint.");
    } else {
      out.println(
          "The log extends " + Plural.count(trust.checkpoints().size(), "kept checkpoint") + ".");
    }
    return 0;
  }

  /** The keys that the server itself publishes. */
  public static TrustedKeys keysOf(ApiClient server) throws IOException {
    try (InputStream pem = server.download("/api/v1/keys/current.pem", "*/*")) {
      return TrustedKeys.parse(new String(pem.readAllBytes(), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new IOException(server + " gave no public key: check --url", e);
    }
  }

  @Override
  public void problem(String text) {
    out.println("FAILED " + TextTable.printable(text));
  }

  @Override
  public void note(String text) {
    out.println("NOTE   " + TextTable.printable(text));
  }

  @Override
  public void progress(long records, long versions) {
    if (System.nanoTime() - reported > REPORT_EVERY) {
      reported = System.nanoTime();
      err.println(total(records, versions) + " so far");
    }
  }

  private static String total(long records, long versions) {
    return Plural.count(versions, "version") + " of " + Plural.count(records, "record");
  }
}
