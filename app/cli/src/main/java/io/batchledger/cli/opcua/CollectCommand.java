package io.batchledger.cli.opcua;

import io.batchledger.cli.options.KafkaOptions;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.TimedDestination;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.opcua.collect.Collector;
import io.batchledger.opcua.collect.ConfigCheck;
import io.batchledger.opcua.config.CollectorConfig;
import io.batchledger.opcua.config.ConfigFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr collect}. */
@Command(
    name = "collect",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Subscribes to OPC UA servers, and publishes their tags, batch states, alarms and ISA-95 models until it is stopped.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr collect plant.yaml --browse opc.tcp://plc1:4840",
      "  bpr collect plant.yaml --check",
      "  bpr collect plant.yaml --kafka broker:9092"
    })
public final class CollectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG.yaml",
      description = "The servers, and what to collect from each.")
  private Path file;

  @Option(
      names = "--check",
      description = "Connect to each server, try every node, publish nothing, and exit.")
  private boolean check;

  @Option(
      names = "--model-only",
      description = "Publish the servers' ISA-95 models once, and exit.")
  private boolean modelOnly;

  @Mixin private BrowseOptions browse;
  @Mixin private ServerOptions server;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    if (Stream.of(browse.isGiven(), check, modelOnly).filter(given -> given).count() > 1) {
      throw new Failure(Failure.WRONG_CALL, "give only one of --browse, --check and --model-only");
    } else if (browse.isGiven()) {
      browse.write(file);
      err.println("wrote " + file + "; look it over, and try it with --check");
      return 0;
    }
    CollectorConfig config = read();
    if (check) {
      return tell(ConfigCheck.of(config));
    }
    try (TimedDestination destination =
        new TimedDestination(server.destination(kafka.cluster(), err))) {
      if (!modelOnly) {
        return collect(config, destination, err);
      }
      if (config.servers().stream().allMatch(one -> one.model() == null)) {
        throw new Failure(Failure.WRONG_CALL, file + " has no server with model: true");
      }
      ConfigCheck.Outcome outcome = ConfigCheck.ofModels(config);
      outcome.items().forEach(destination);
      destination.flush(false);
      return tell(outcome);
    } catch (DeliveryException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private CollectorConfig read() throws IOException {
    try {
      return ConfigFile.read(file);
    } catch (RefusedException e) {
      throw new Failure(Failure.WRONG_CALL, e.reason(), e);
    }
  }

  private int tell(ConfigCheck.Outcome outcome) {
    outcome.problems().forEach(spec.commandLine().getErr()::println);
    outcome.facts().forEach(spec.commandLine().getOut()::println);
    return outcome.problems().isEmpty() ? 0 : Failure.FAILED;
  }

  /**
   * Returns when this thread is interrupted. A signal ends the process once the collector has
   * closed.
   */
  private static int collect(CollectorConfig config, TimedDestination destination, PrintWriter err)
      throws IOException {
    Consumer<String> report =
        line -> {
          err.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
          err.flush();
        };
    try (Collector collector = Collector.start(config, destination, report)) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    try {
                      collector.close();
                    } catch (IOException e) {
                      report.accept(String.valueOf(e.getMessage()));
                    }
                  }));
      Throwable cause = collector.failure().get();
      throw new Failure(
          Failure.FAILED,
          "the collector cannot go on ("
              + cause
              + "); start it again, and records will show the gap",
          cause);
    } catch (InterruptedException e) {
      return 0;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }
}
