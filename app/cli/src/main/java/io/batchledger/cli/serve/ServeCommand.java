package io.batchledger.cli.serve;

import static java.util.Objects.requireNonNull;

import io.batchledger.cli.accounts.ExposureOptions;
import io.batchledger.cli.opcua.OpcUaOptions;
import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.LetterheadOptions;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.DataFolder;
import io.batchledger.node.EmbeddedBroker;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Ports;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.http.HttpServer;
import java.io.IOException;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bpr serve}. */
@Command(
    name = "serve",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description = {
      "Runs the pipeline, the archive, the API and the pages until it is stopped.",
      "Each option can also come from a variable: --kafka-port from BPR_KAFKA_PORT, and so on."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr serve --data /var/lib/batchledger",
      "  bpr serve --kafka k1:9093,k2:9093 --kafka-config client.properties \\",
      "    --db 'jdbc:postgresql://db/bpr?user=bpr' --seal-key /etc/bpr/seal.key"
    })
public final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      defaultValue = "127.0.0.1",
      description = "The address to listen on. Default: 127.0.0.1.")
  private String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "8080",
      description = "The HTTP port; 0 for any that is free. Default: 8080.")
  private int port;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The site's time zone for pages and reports, such as Europe/Dublin. Default: this machine's.")
  private ZoneId zone = ZoneId.systemDefault();

  @Mixin private LetterheadOptions issuer;
  @Mixin private ExposureOptions reach;
  @Mixin private OpcUaOptions opcUa;
  @Mixin private CheckpointOptions checkpoints;
  @Mixin private NodeOptions place;
  @Mixin private PipelineOptions pipeline;

  @Override
  public Integer call() throws IOException {
    NodeSettings settings = pipeline.applyTo(place.settings());
    Exposure exposure = reach.of(host, port, settings);
    // A second server on the same folder has its ports in use too, but the folder is the cause.
    DataFolder.prepare(requireNonNull(settings.data())).lock().close();
    Ports.requireFree(host, port, "--port");
    opcUa.check(host);
    checkpoints.check();
    if (settings.kafka() == null) {
      EmbeddedBroker.warningFor(System.getProperty("os.name"))
          .ifPresent(spec.commandLine().getErr()::println);
      spec.commandLine().getErr().flush();
    }
    try (Node node = Node.start(settings)) {
      opcUa.start(node, exposure, spec.commandLine().getOut());
      checkpoints.start(node.log());
      HttpServer http = LedgerServer.start(node, exposure, zone, issuer.letterhead());
      return LedgerServer.runUntilStopped(node, http, spec.commandLine().getOut());
    }
  }
}
