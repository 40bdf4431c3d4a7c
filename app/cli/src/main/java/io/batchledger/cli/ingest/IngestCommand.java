package io.batchledger.cli.ingest;

import static java.util.Objects.requireNonNull;

import io.batchledger.cli.options.KafkaOptions;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.delivery.DryRun;
import io.batchledger.ingest.files.SourceFiles;
import io.batchledger.ingest.files.Watcher;
import io.batchledger.ingest.live.UnitNumbers;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.status.SourceReporter;
import io.batchledger.ingest.status.SourceStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr ingest}. */
@Command(
    name = "ingest",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Publishes files or folders: journals, historian and lab exports, workbooks, B2MML and JSON Lines. It says what it took each file for.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr ingest export.csv --zone Europe/Berlin --batch B-17 --dry-run",
      "  bpr ingest export.csv --zone UTC --equipment R-101 --dry-run --save-mapping r101.yaml",
      "  bpr ingest 4123.evt history.csv --mapping mapping.yaml --wait",
      "  bpr ingest /mnt/journals --zone America/New_York --watch",
      "  zcat lab.csv.gz | bpr ingest - --zone UTC --kafka broker:9092"
    })
public final class IngestCommand implements Callable<Integer> {
  private static final Duration QUIET = Duration.ofSeconds(2);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files or folders of any known format, or - for standard input.")
  private List<String> files;

  @Option(
      names = "--dry-run",
      description = "Print the inputs as JSON Lines and publish nothing. Needs no server.")
  private boolean dryRun;

  @Option(
      names = "--wait",
      description =
          "Return only once the inputs are in a sealed version, in the catalog, or waiting for their batch.")
  private boolean seal;

  @Option(
      names = "--watch",
      description = "Keep running, and publish new files and new lines as they come.")
  private boolean watch;

  @Option(
      names = "--silent-after",
      paramLabel = "TIME",
      defaultValue = "1d",
      description =
          "With --watch: how long nothing may come before the server calls it silent, such as 2h, or never. Default: 1d.")
  private String silentAfter = "1d";

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description =
          "Where --watch remembers what it sent. Default: batchledger/watch in XDG_STATE_HOME, or in ~/.local/state.")
  private @Nullable Path state;

  @Option(
      names = "--save-mapping",
      paramLabel = "FILE",
      description =
          "Save this reading as a mapping that pins each column, so that a later file with other columns is refused.")
  private @Nullable Path saveTo;

  @Mixin private ServerOptions server;
  @Mixin private KafkaOptions kafka;
  @Mixin private SourceOptions sources;

  @Override
  public Integer call() throws Exception {
    PrintWriter err = spec.commandLine().getErr();
    Mapping mapping = sources.mapping();
    MappingTarget target = saveTo == null ? null : new MappingTarget(saveTo, files, watch);
    try (SourceFiles inputs = sources.files(files);
        Destination destination =
            dryRun
                ? new DryRun(spec.commandLine().getOut())
                : server.destination(kafka.cluster(), err)) {
      if (watch) {
        inputs.requireRereadable();
        err.println("watching " + String.join(", ", files) + "; stop with Ctrl-C");
        err.flush();
        watch(
            new Watcher(inputs, mapping, destination, seal, QUIET, stateFolder(), err),
            mapping,
            err);
        return 0;
      }
      int exit = inputs.readAll(mapping, destination, err);
      destination.flush(seal);
      if (target != null) {
        exit =
            Math.max(exit, target.save(mapping, inputs.tables(), exit == Failure.WRONG_CALL, err));
      }
      return Math.max(exit, destination.hasRejected() ? Failure.FAILED : 0);
    } catch (DeliveryException e) {
      throw (Exception) requireNonNull(e.getCause());
    }
  }

  private Path stateFolder() {
    String home = System.getenv("XDG_STATE_HOME");
    return state != null
        ? state
        : (home == null || home.isBlank()
                ? Path.of(System.getProperty("user.home"), ".local", "state")
                : Path.of(home))
            .resolve("batchledger")
            .resolve("watch");
  }

  private void watch(Watcher watcher, Mapping mapping, PrintWriter err) throws IOException {
    Duration patience;
    try {
      patience = silentAfter.equals("never") ? null : UnitNumbers.period(silentAfter);
    } catch (IllegalArgumentException e) {
      throw new Failure(
          Failure.WRONG_CALL, "--silent-after " + silentAfter + " " + e.getMessage(), e);
    }
    SourceStatus status = Watcher.statusOf(files, mapping, patience);
    if (dryRun) {
      watcher.run(status);
      return;
    }
    SourceReporter reporter =
        SourceReporter.start(
            server.listener(kafka.cluster()), () -> List.of(status.report(0)), err::println);
    try (reporter) {
      watcher.run(status);
    }
  }
}
