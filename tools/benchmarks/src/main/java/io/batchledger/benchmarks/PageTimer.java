package io.batchledger.benchmarks;

import io.batchledger.node.Node;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.guard.Exposure;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Times a page on a small and on a large server. */
final class PageTimer {
  private static final int ROUNDS = 200;

  /** Medians in milliseconds. */
  record Times(double small, double large) {
    String ratio() {
      return String.format(
          Locale.ROOT, "%.2f times (%.1f ms against %.1f ms)", large / small, large, small);
    }
  }

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static URI serve(Node node) {
    return LedgerServer.start(node, Exposure.loopback(0), ZoneOffset.UTC).url();
  }

  /** The two take turns, so that compilation and noise fall on both alike. */
  Times compare(URI small, URI large, String expected) throws IOException, InterruptedException {
    double[][] millis = new double[2][ROUNDS];
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      millis[0][Math.floorMod(round, ROUNDS)] = open(small, expected);
      millis[1][Math.floorMod(round, ROUNDS)] = open(large, expected);
    }
    Stream.of(millis).forEach(Arrays::sort);
    return new Times(millis[0][ROUNDS / 2], millis[1][ROUNDS / 2]);
  }

  /** The milliseconds to the page's last byte. Throws unless it holds the expected text. */
  double open(URI page, String expected) throws IOException, InterruptedException {
    long start = System.nanoTime();
    HttpResponse<String> answer =
        client.send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString());
    double millis = (System.nanoTime() - start) / 1e6;
    if (answer.statusCode() != 200 || !answer.body().contains(expected)) {
      throw new IllegalStateException(
          page + " answered " + answer.statusCode() + " without '" + expected + "'");
    }
    return millis;
  }
}
