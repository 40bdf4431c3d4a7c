package io.batchledger.server.log;

import io.batchledger.node.audit.AuditReport;
import io.batchledger.node.audit.AuditSource;
import io.batchledger.node.audit.AuditTrust;
import io.batchledger.node.audit.LedgerAudit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An audit that this server runs on itself in the background, and what it has found so far. */
final class AuditRun implements AuditReport {
  private static final Logger LOG = LoggerFactory.getLogger(AuditRun.class);
  private static final int MOST_SHOWN = 200;

  /**
   * The run at one moment.
   *
   * @param problems the first few of {@code problemCount}
   */
  record State(
      boolean done,
      long records,
      long versions,
      long problemCount,
      List<String> problems,
      List<String> notes) {}

  private final Instant startedAt = Instant.now();
  private final boolean heldToCheckpoint;
  private final CompletableFuture<Void> done = new CompletableFuture<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long problemCount;
  private long records;
  private long versions;

  private AuditRun(boolean heldToCheckpoint) {
    this.heldToCheckpoint = heldToCheckpoint;
  }

  static AuditRun start(AuditSource source, AuditTrust trust) {
    AuditRun run = new AuditRun(!trust.checkpoints().isEmpty());
    Thread thread = new Thread(() -> run.audit(source, trust), "audit");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  Instant startedAt() {
    return startedAt;
  }

  boolean heldToCheckpoint() {
    return heldToCheckpoint;
  }

  /** Returns when it is done, or that time has passed. */
  void await(Duration patience) {
    done.copy().completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS).join();
  }

  synchronized State state() {
    return new State(
        done.isDone(), records, versions, problemCount, List.copyOf(problems), List.copyOf(notes));
  }

  @Override
  public synchronized void problem(String text) {
    if (problemCount++ < MOST_SHOWN) {
      problems.add(text);
    }
  }

  @Override
  public synchronized void note(String text) {
    notes.add(text);
  }

  @Override
  public synchronized void progress(long recordsSoFar, long versionsSoFar) {
    records = recordsSoFar;
    versions = versionsSoFar;
  }

  private void audit(AuditSource source, AuditTrust trust) {
    try {
      LedgerAudit.run(source, trust, this);
    } catch (Throwable e) {
      LOG.error("The audit broke off", e);
      problem("the audit broke off, so nothing is proven; the server's log has the cause");
    } finally {
      done.complete(null);
    }
  }
}
