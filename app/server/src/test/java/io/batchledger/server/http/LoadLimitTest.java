package io.batchledger.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.node.Await;
import io.batchledger.server.Visitor;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LoadLimitTest {
  @Test
  void probesAnswerAndTheExcessGetsA503WhileSlowDownloadsHoldTheirThreads() throws Exception {
    Semaphore begun = new Semaphore(0);
    Routes routes = new Routes();
    for (String probe : List.of("/health/live", "/health/ready", "/other")) {
      routes.get(probe, Access.OPEN, "Answers.").handle(request -> request.result("yes"));
    }
    routes
        .get("/download", Access.OPEN, "Never ends.")
        .handle(
            request -> {
              begun.release();
              while (true) {
                request.res().getOutputStream().write(new byte[8192]);
              }
            });
    List<Socket> readers = new ArrayList<>();
    try (HttpServer server =
        HttpServer.start(
            Listener.loopback(0),
            routes,
            (request, access) -> {},
            new SimpleMeterRegistry(),
            "test")) {
      Visitor visitor = new Visitor(server.url());
      try {
        while (readers.size() < 260) {
          Socket reader = new Socket(server.url().getHost(), server.url().getPort());
          readers.add(reader);
          reader
              .getOutputStream()
              .write("GET /download HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
        }
        assertThat(begun.tryAcquire(LoadLimit.REQUESTS, 60, TimeUnit.SECONDS)).isTrue();

        assertThat(visitor.get("/health/live").statusCode()).isEqualTo(200);
        assertThat(visitor.get("/health/ready").statusCode()).isEqualTo(200);
        HttpResponse<String> excess = visitor.get("/other");
        assertThat(Visitor.body(503, excess)).contains("try again");
        assertThat(excess.headers().firstValue("Retry-After")).isPresent();
      } finally {
        for (Socket reader : readers) {
          reader.close();
        }
      }
      Await.until("there is room again", () -> visitor.get("/other").statusCode() == 200);
    }
  }
}
