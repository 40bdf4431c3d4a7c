package io.batchledger.cli.assemble;

import io.batchledger.avro.ControlValue;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.TransactionFile;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.input.Route;
import io.batchledger.input.text.Plural;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.RecordFiles;
import io.batchledger.node.SpecificationIntake;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.api.VersionSummary;
import io.batchledger.server.transaction.Transactions;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of inputs through a node, which starts with the first input: a refusal needs none. */
final class Assembly
    implements Consumer<Input>, TransactionFile.Receiver, ControlHistory, AutoCloseable {
  private record Running(Node node, Publisher publisher, SpecificationIntake specifications) {}

  private final NodeSettings settings;
  private final PrintWriter err;
  private final Refusals refusals = new Refusals();
  private final AtomicLong entries = new AtomicLong();
  private final AtomicLong versions = new AtomicLong();
  private final AtomicLong duplicates = new AtomicLong();
  private @Nullable Running running;

  Assembly(NodeSettings settings, PrintWriter err) {
    this.settings = settings;
    this.err = err;
  }

  boolean hasStarted() {
    return running != null;
  }

  @Override
  public void accept(Input input) {
    if (input.getRejection() != null) {
      refusals.reported(input.getRejection());
    }
    if (!running().specifications().hold(input)) {
      running().publisher().publish(input);
    }
  }

  @Override
  public InputStream carryOut(TransactionFile transaction) throws IOException {
    running().publisher().flush();
    return Transactions.carryOut(transaction.source(), running().node());
  }

  /** An earlier run ended with all that it sent in the archive. */
  @Override
  public List<ControlValue> around(
      @Nullable String site, String equipment, Instant from, Instant to) {
    return running().node().archive().controlValues().around(site, equipment, from, to);
  }

  /** Returns once every record that holds anything new has a new version. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void seal() {
    Running run = running();
    ScheduledExecutorService progress = Executors.newSingleThreadScheduledExecutor();
    progress.scheduleWithFixedDelay(
        () ->
            err.println(
                "Assembling: "
                    + Plural.count(versions.get(), "version")
                    + " sealed, and entries so far: "
                    + String.format(Locale.ROOT, "%,d", entries.get())),
        8,
        5,
        TimeUnit.SECONDS);
    try {
      run.specifications().dropRefused().forEach(run.publisher()::publish);
      run.specifications().send(run.publisher(), true);
      run.publisher().flush();
      run.node().catchUp(Sealing.ALL);
    } finally {
      progress.shutdownNow();
    }
  }

  /** Writes the records, lists them, and accounts for what is in none. Gives the exit code. */
  int write(Path folder, PrintWriter out) throws IOException {
    Node node = running().node();
    TextTable table = new TextTable(out, "RECORD", "VERSION", "STATUS", "ENTRIES", "FILE");
    List<Path> files =
        RecordFiles.write(
            node,
            folder,
            (latest, file) ->
                table.row(
                    latest.getRecordId(),
                    latest.getVersion(),
                    latest.getStatus(),
                    VersionSummary.of(latest).entries(),
                    file));
    err.println(
        "Wrote "
            + Plural.count(files.size(), "version")
            + " of "
            + Plural.count(table.finish(), "record")
            + " to "
            + folder
            + "; "
            + Plural.count(versions.get(), "new version")
            + (duplicates.get() > 0 ? "; " + Plural.count(duplicates.get(), "duplicate") : "")
            + ".");
    int others = RecordFiles.others(folder, files).size();
    if (others > 0) {
      err.println(
          "warning: "
              + folder
              + " also holds "
              + Plural.count(others, "record file")
              + " of another run; only runs with the same --data chain their versions.");
    }
    long waiting = node.archive().unclaimed().totals().waiting();
    if (waiting > 0) {
      err.println(
          String.format(
                  Locale.ROOT,
                  "warning: %,d readings or events name only equipment, and no batch held it at their time. ",
                  waiting)
              + (settings.data() == null
                  ? "They are in no record: give --batch, or add the files that hold the Allocation events."
                  : "They wait in " + settings.data() + " for their batch."));
    }
    List<Parking> parked = node.archive().parked().list(null, 100).items();
    parked.forEach(
        each ->
            err.println(
                TextTable.printable(
                    "error: the rules failed on "
                        + Route.describe(each.getRoute())
                        + ", so its inputs are in no version: "
                        + each.getReason())));
    return refusals.account(node.archive(), folder, err) || !parked.isEmpty() ? Failure.FAILED : 0;
  }

  @Override
  public void close() {
    if (running != null) {
      running.node().close();
    }
  }

  private Running running() {
    if (running == null) {
      try {
        Node node = Node.start(settings);
        node.onStored(this::count);
        running = new Running(node, node.publisher(), new SpecificationIntake(node));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return running;
  }

  private void count(LedgerMessage message) {
    EntryBatch batch = message.getEntries();
    if (batch != null && !batch.getRecordId().isEmpty()) {
      entries.addAndGet(batch.getAdded().size());
      batch.getReceipts().forEach(receipt -> duplicates.addAndGet(receipt.getDuplicates()));
    } else if (message.getVersion() != null
        && !message.getVersion().getSealedAt().isBefore(refusals.since())) {
      versions.incrementAndGet();
    }
  }
}
