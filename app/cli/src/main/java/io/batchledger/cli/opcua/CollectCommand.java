package io.batchledger.cli.opcua;

import io.batchledger.avro.Input;
import io.batchledger.cli.options.KafkaOptions;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.connectors.mqtt.MqttSource;
import io.batchledger.connectors.pi.PiSource;
import io.batchledger.connectors.sql.SqlSource;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.delivery.TimedDestination;
import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.status.SourceReporter;
import io.batchledger.opcua.collect.ModelSource;
import io.batchledger.opcua.collect.UnitsSource;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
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
        "Reads OPC UA servers, SQL databases, the PI Web API and MQTT brokers, and publishes their data until it is stopped.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr collect plant.yaml --browse opc.tcp://plc1:4840",
      "  bpr collect plant.yaml --check",
      "  bpr collect plant.yaml --kafka broker:9092"
    })
public final class CollectCommand implements Callable<Integer> {
  private static final List<SourceKind> KINDS =
      List.of(UnitsSource.KIND, SqlSource.KIND, PiSource.KIND, MqttSource.KIND);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG.yaml",
      description = "The sources, and what to collect from each.")
  private Path file;

  @Option(
      names = "--check",
      description = "Try each source, show what it would send, publish nothing, and exit.")
  private boolean check;

  @Option(
      names = "--model-only",
      description = "Publish the OPC UA servers' ISA-95 models once, and exit.")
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
      return check(config);
    }
    try (TimedDestination destination =
        new TimedDestination(server.destination(kafka.cluster(), err))) {
      if (!modelOnly) {
        return collect(config, destination, err);
      }
      return publishModels(config, destination, err);
    } catch (DeliveryException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private CollectorConfig read() throws IOException {
    try {
      return CollectorFile.read(file, KINDS);
    } catch (RefusedException e) {
      throw new Failure(Failure.WRONG_CALL, e.reason(), e);
    }
  }

  private int check(CollectorConfig config) throws InterruptedException {
    int exit = 0;
    for (LiveSource source : config.sources()) {
      Preview preview = Preview.of(source);
      preview.problems().forEach(spec.commandLine().getErr()::println);
      preview.facts().forEach(spec.commandLine().getOut()::println);
      exit = preview.problems().isEmpty() ? exit : Failure.FAILED;
    }
    return exit;
  }

  private int publishModels(CollectorConfig config, Destination destination, PrintWriter err)
      throws InterruptedException {
    List<ModelSource> models =
        config.sources().stream()
            .filter(ModelSource.class::isInstance)
            .map(ModelSource.class::cast)
            .toList();
    if (models.isEmpty()) {
      throw new Failure(Failure.WRONG_CALL, file + " has no server with model: true");
    }
    List<String> problems = new ArrayList<>();
    for (ModelSource model : models) {
      String name = model.settings().name() + ": ";
      try {
        List<Input> items = model.read(line -> problems.add(name + line));
        items.forEach(destination);
        destination.flush(false);
        spec.commandLine().getOut().println(name + items.size() + " catalog items");
      } catch (IOException e) {
        problems.add(name + e.getMessage());
      }
    }
    problems.forEach(err::println);
    return problems.isEmpty() ? 0 : Failure.FAILED;
  }

  /**
   * Returns when this thread is interrupted. A signal ends the process once the collector has
   * closed.
   */
  private int collect(CollectorConfig config, TimedDestination destination, PrintWriter err)
      throws IOException {
    Consumer<String> report =
        line -> {
          err.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
          err.flush();
        };
    ApiClient listener = server.listener(kafka.cluster());
    Collector collector = Collector.start(config, destination, report);
    // The collector closes first, so that the last report tells of its last delivery.
    try (SourceReporter reporter = SourceReporter.start(listener, collector::reports, report);
        collector) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    try (reporter) {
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
