package io.batchledger.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.opcua.simulation.SimulatedPlc;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import io.batchledger.server.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A collector that a release left with a full spool, in mid-batch, delivers it and goes on. */
class CollectorFolderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void theSpoolDrainsAndTheRunGoesOn(FrozenRelease release) throws Exception {
    SharedServer server = SharedServer.get();
    String batch = "SPOOLED-" + release.version();
    Path collector = release.unpack("collector", folder);
    Path config = collector.resolve("plant.yaml");
    List<Path> spooled = spoolFiles(collector, ".spool");
    assertThat(spooled).hasSizeGreaterThan(10);

    try (SimulatedPlc plc = FillingKettle.start(folder.resolve("plc"), batch)) {
      Files.writeString(config, Files.readString(config).replace("url: PLC", "url: " + plc.url()));
      Thread collecting = new Thread(() -> Run.at(server, "collect", config));
      collecting.start();
      try {
        Await.until("the spool has drained", () -> spooled.stream().noneMatch(Files::exists));
        plc.tag("Kettle.State").set("Complete");
        Await.until("the batch has ended", () -> sealed(server, batch).contains(">In Review<"));
      } finally {
        collecting.interrupt();
        collecting.join();
      }
    }

    assertThat(spoolFiles(collector, ".damaged")).isEmpty();
    assertThat(sealed(server, batch))
        .containsSubsequence(release.lines("spooled.txt"))
        .as("the run is taken up, not begun again, and what was missed is marked")
        .containsOnlyOnce(">Allocation<")
        .contains(";Gap");
  }

  private static String sealed(SharedServer server, String batch) {
    server.node().catchUp(Sealing.of(batch));
    return new Visitor(server.url()).get("/api/v1/records/" + batch).body();
  }

  private static List<Path> spoolFiles(Path collector, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(collector.resolve("data/spool"))) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    }
  }
}
