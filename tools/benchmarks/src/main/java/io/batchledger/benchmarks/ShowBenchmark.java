package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.Element;
import io.batchledger.node.Node;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Listener;
import io.batchledger.server.transaction.TransactionRoutes;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A Show of 1,000 records over HTTP, larger than the heap that the server and the verifying client
 * share.
 */
final class ShowBenchmark implements Benchmark {
  private static final int EVENTS_EACH = 1_300;
  private static final String GET =
      "<GetBatchProductionRecord xmlns='"
          + Element.NAMESPACE
          + "' releaseID=''><ApplicationArea><CreationDateTime>2026-01-01T00:00:00Z"
          + "</CreationDateTime></ApplicationArea><DataArea><Get/><BatchProductionRecord><ID>*</ID></BatchProductionRecord></DataArea></GetBatchProductionRecord>";

  @Override
  public String name() {
    return "show";
  }

  @Override
  public int heapMiB() {
    return 512;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int records = TestBed.scaled(1000, scale);
    try (TestBed bed = new TestBed(scratch);
        Node node =
            bed.start(
                bed.fill(sink -> Workload.events(records, EVENTS_EACH, sink)), Policy.ON_REQUEST)) {
      TestBed.sealEvents(node, records, EVENTS_EACH);
      URI route =
          LedgerServer.start(node, Listener.loopback(0)).url().resolve(TransactionRoutes.PATH);
      HttpRequest get =
          HttpRequest.newBuilder(route).POST(HttpRequest.BodyPublishers.ofString(GET)).build();
      Path show = scratch.resolve("show.xml");
      double seconds =
          Rounds.seconds(
              () -> HttpClient.newHttpClient().send(get, HttpResponse.BodyHandlers.ofFile(show)));
      int verified = new Verifier(node.keys().publicKeys()).verify(show).size();
      if (verified != records) {
        throw new IllegalStateException(
            "the Show holds " + verified + " of " + records + " records");
      }
      report.accept(
          new Figure(
              Rounds.format(
                  "A Show of %,d records (%.0f MB), each of which verifies",
                  records, Files.size(show) / 1e6),
              Rounds.format("%.1f s", seconds),
              "streams in a 512 MiB heap"));
    }
  }
}
