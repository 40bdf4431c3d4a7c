package io.batchledger.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.cli.review.Reports;
import io.batchledger.failure.Failure;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Ports;
import io.batchledger.node.RecordFiles;
import io.batchledger.reports.Letterhead;
import io.batchledger.reports.Report;
import io.batchledger.reports.gantt.Gantt;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.http.HttpServer;
import io.batchledger.simulator.BatchOutcome;
import io.batchledger.simulator.Production;
import io.batchledger.simulator.plant.Plant;
import io.batchledger.simulator.plant.SimulatedBatch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bpr demo}. */
@Command(
    name = "demo",
    sortOptions = false,
    description =
        "Schedules the orders of a simulated plant, runs them through the pipeline, and writes and verifies their records.",
    footerHeading = "%nExamples:%n",
    footer = {"  bpr demo", "  bpr demo --serve --port 8081 --kafka-port 9092 --data demo-data"})
public final class DemoCommand implements Callable<Integer> {
  static final String RECORDS = "records";
  static final String REPORTS = "reports";
  static final String CHART = "schedule.svg";

  private static final Plant PLANT = Plant.of(88, 8);

  private static final Letterhead LETTERHEAD = new Letterhead("Demo company", "Simulated plant");

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "out/demo",
      description = "Where to write records, reports and inputs. Default: out/demo.")
  private Path folder;

  @Option(
      names = "--serve",
      description =
          "Stay up with the pages and the API on loopback, with accounts whose passwords are printed.")
  private boolean serve;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "8080",
      description = "The HTTP port of --serve; 0 for any that is free. Default: 8080.")
  private int port;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      defaultValue = "0",
      description = "The embedded broker's port, on loopback. Default: any that is free.")
  private int kafkaPort;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Keep the ledger here, with what you sign, and go on from it the next time. Default: it ends with the demo.")
  private @Nullable Path data;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    if (serve) {
      Ports.requireFree("127.0.0.1", port, "--port");
    }
    DemoFolder kept = data == null ? null : DemoFolder.claim(data);
    NodeSettings settings =
        NodeSettings.embedded(data)
            .withKafkaPort(kafkaPort)
            .withPolicy(serve ? Policy.DEFAULT : Policy.ON_REQUEST);
    if (kept != null && kept.isFilled()) {
      if (!serve) {
        throw new Failure(
            Failure.WRONG_CALL,
            data
                + " already holds the demo's batches: add --serve to go on with them, or give another --data");
      }
      tell("Starting Kafka, and going on from " + data);
      try (Node node = Node.start(settings)) {
        return serve(node, out);
      }
    }
    Files.createDirectories(folder.resolve(RECORDS));
    tell("Starting Kafka, and scheduling " + PLANT.batchCount() + " orders of a simulated plant");
    FutureTask<Production> simulation = new FutureTask<>(() -> Production.run(PLANT, folder));
    Thread thread = new Thread(simulation, "simulated-plant");
    thread.setDaemon(true);
    thread.start();
    try (Node node = Node.start(settings)) {
      Production production = resultOf(simulation);
      tell("Assembling their events, readings and lab results into sealed records");
      production.sendTo(node);
      if (kept != null) {
        kept.markFilled();
      }
      tell("Verifying and reviewing the records, and writing their reports");
      List<BatchOutcome> outcomes = write(node, production);
      Tour tour = new Tour(out, folder, outcomes, chart(production, outcomes).progress());
      tour.showRecords();
      List<String> faults =
          outcomes.stream().flatMap(outcome -> Stream.ofNullable(outcome.fault())).toList();
      if (!faults.isEmpty()) {
        throw new Failure(Failure.FAILED, String.join("; ", faults));
      }
      tour.showFiles();
      if (!serve) {
        tour.showCommands();
        return 0;
      }
      tour.showFirstTask();
      return serve(node, out);
    }
  }

  private int serve(Node node, PrintWriter out) throws IOException {
    List<Directory.Login> logins = new Directory(node.accounts(), Clock.systemUTC()).demoAccounts();
    HttpServer http = LedgerServer.start(node, Exposure.loopback(port), ZoneOffset.UTC, LETTERHEAD);
    Tour.showPages(out, http.url(), logins, data);
    return LedgerServer.runUntilStopped(node, http, out);
  }

  private List<BatchOutcome> write(Node node, Production production) throws IOException {
    Path records = folder.resolve(RECORDS);
    List<Path> files = RecordFiles.write(node, records);
    TrustedKeys keys = TrustedKeys.read(records.resolve("public.pem"));
    List<BatchOutcome> outcomes = new ArrayList<>();
    for (SimulatedBatch batch : production.batches()) {
      BatchOutcome outcome = BatchOutcome.of(batch, files, keys);
      outcomes.add(outcome);
      Report report = Reports.of(outcome.latest(), ZoneOffset.UTC, LETTERHEAD, keys);
      for (String format : List.of(".pdf", ".html")) {
        Reports.write(report, folder.resolve(REPORTS).resolve(batch.id() + format));
      }
    }
    return outcomes;
  }

  private Gantt chart(Production production, List<BatchOutcome> outcomes) throws IOException {
    Gantt gantt =
        Gantt.of(
            production.plan().document(),
            outcomes.stream().flatMap(outcome -> outcome.performances().stream()).toList(),
            null);
    WholeFile.write(
        folder.resolve(CHART),
        out -> out.write(gantt.svg(record -> REPORTS + "/" + record + ".html").getBytes(UTF_8)));
    return gantt;
  }

  private void tell(String progress) {
    PrintWriter err = spec.commandLine().getErr();
    err.println(progress + "...");
    err.flush();
  }

  /** Throws what the simulation threw, so that it is reported like any other failure. */
  private static Production resultOf(FutureTask<Production> simulation)
      throws IOException, InterruptedException {
    try {
      return simulation.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }
}
