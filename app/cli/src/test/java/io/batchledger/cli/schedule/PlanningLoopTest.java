package io.batchledger.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.Input;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Items;
import io.batchledger.cli.Run;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.publish.Publisher;
import io.batchledger.remote.ApiClient;
import io.batchledger.scheduling.exchange.Activities;
import io.batchledger.scheduling.exchange.Activity;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plan, delay, performance and new plan, through the whole pipeline. */
class PlanningLoopTest {
  private static final String SITE = "planning";

  @TempDir Path folder;

  @Test
  void aHeldBatchShowsAsADelayAndMovesTheNextPlan() throws IOException {
    SharedServer server = SharedServer.get();
    Publisher publisher = server.node().publisher();
    Path example = Path.of(System.getProperty("project.dir"), "examples/three-products");
    try (Stream<Path> files = Files.list(example)) {
      for (Path file : files.toList()) {
        Items.of(Document.read(file).root())
            .forEach(
                item ->
                    publisher.publish(
                        Input.newBuilder()
                            .setSite(SITE)
                            .setCatalogItem(CatalogInputs.of(item, null))
                            .build()));
      }
    }
    publisher.flush();

    List<Activity> first = plan(server, "first.xml");
    assertThat(first.stream().map(Activity::end).max(Comparator.naturalOrder()))
        .contains(Instant.parse("2026-03-03T03:55:00Z"));
    Activity reaction =
        first.stream()
            .filter(step -> step.step().equals("reaction"))
            .min(Comparator.comparing(Activity::start))
            .orElseThrow();
    Activity mixing = first.get(first.indexOf(reaction) - 1);
    Activity packaging = first.get(first.indexOf(reaction) + 1);
    Duration hold = Duration.ofMinutes(90);
    send(publisher, "\"kind\":\"batch\",\"orderId\":\"" + reaction.order() + "\"");
    state(publisher, mixing, "Running", mixing.start());
    state(publisher, mixing, "Complete", mixing.end());
    state(publisher, reaction, "Running", reaction.start());
    state(publisher, reaction, "Complete", reaction.end().plus(hold));
    state(publisher, packaging, "Running", packaging.start().plus(hold));

    assertThat(performance(server, "no such order")).isEmpty();
    assertThat(performance(server, reaction.order()))
        .extracting(step -> step.textAt("SegmentState"))
        .containsExactly("Completed", "Completed", "Running");
    assertThat(page(server, "GET"))
        .contains("<svg", "href=\"/records/planning%3AP-1\"", "1 h 30 min late");

    List<Activity> second = plan(server, "second.xml");
    assertThat(second)
        .filteredOn(step -> step.order().equals(reaction.order()))
        .extracting(Activity::end)
        .containsExactly(mixing.end(), reaction.end().plus(hold), packaging.end().plus(hold));
    assertThat(second)
        .filteredOn(step -> !step.order().equals(reaction.order()))
        .allMatch(step -> !step.start().isBefore(packaging.start().plus(hold)));

    assertThat(page(server, "GET")).as("after the new plan").contains("1 h 30 min late");

    JsonNode against =
        server.api().get("/api/v1/plans/three-products?revision=2&site=" + SITE).path("orders");
    assertThat(against)
        .filteredOn(order -> order.hasNonNull("record"))
        .singleElement()
        .satisfies(
            order -> {
              assertThat(order.path("record").asText()).isEqualTo(SITE + ":P-1");
              assertThat(order.path("delaySeconds").asLong()).isEqualTo(hold.toSeconds());
            });
    assertThat(folder.resolve("chart.svg")).content().contains("/records/planning%3AP-1");

    state(publisher, packaging, "Complete", packaging.end().plus(hold));
    send(
        publisher,
        "\"kind\":\"event\",\"type\":\"Procedural Execution\",\"subType\":\"State Change\",\"value\":\"Complete\",\"time\":\""
            + packaging.end().plus(hold)
            + "\"");
    Run learnt = Run.at(server, "schedule", "--site", SITE, "--medians");
    learnt.succeeded();
    assertThat(learnt.err()).contains("version 2: reaction on Reactor takes");
    assertThat(
            server
                .node()
                .archive()
                .catalog()
                .current("OperationsDefinition")
                .filter(
                    each -> SITE.equals(each.getSite()) && "2".equals(each.getItem().getVersion())))
        .hasSize(1);

    assertThat(page(server, "POST")).contains("The new plan is published.", "(3 fixed)");

    Path record = folder.resolve("P 1.xml");
    try (InputStream in =
        server.api().download(ApiClient.recordPath(SITE + ":P-1"), "application/xml")) {
      Files.copy(in, record);
    }
    assertThat(
            Run.of(
                    "schedule",
                    example,
                    record,
                    "--medians",
                    "--out",
                    folder.resolve("offline.xml"),
                    "--svg",
                    folder.resolve("chart.svg"))
                .succeeded())
        .isEqualTo(learnt.out());
    assertThat(folder.resolve("chart.svg")).content().contains("href=\"P%201.xml\"");
    Judges.assertValid(
        folder.resolve("first.xml"),
        folder.resolve("second.xml"),
        folder.resolve("offline.definitions.xml"));
  }

  @Test
  void aScheduleThatIsNotInTheCatalogIsNamed() throws IOException {
    assertThat(Run.at(SharedServer.get(), "schedule", "--id", "no such week").failed(1))
        .contains("no OperationsSchedule 'no such week'");
  }

  private static List<Element> performance(SharedServer server, String order) throws IOException {
    String get =
        """
        <GetOperationsPerformance xmlns="%s" releaseID="1">
          <ApplicationArea><CreationDateTime>2026-03-02T12:00:00Z</CreationDateTime></ApplicationArea>
          <DataArea><Get/><OperationsPerformance>
            <OperationsResponse><OperationsRequestID>%s</OperationsRequestID></OperationsResponse>
          </OperationsPerformance></DataArea>
        </GetOperationsPerformance>"""
            .formatted(Element.NAMESPACE, order);
    byte[] answer = call(server, "POST", "/api/v1/b2mml?site=" + SITE, get).getBytes(UTF_8);
    Judges.assertValid(answer);
    return Fields.descendants(Document.read(answer).root(), "SegmentResponse");
  }

  private static String page(SharedServer server, String method) {
    return call(server, method, "/schedule?id=three-products&site=" + SITE, "");
  }

  private static String call(SharedServer server, String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(server.url().resolve(path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HttpClient.newHttpClient()
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .join()
        .body();
  }

  private List<Activity> plan(SharedServer server, String name) throws IOException {
    Run.at(
            server,
            "schedule",
            "--site",
            SITE,
            "--out",
            folder.resolve(name),
            "--svg",
            folder.resolve("chart.svg"))
        .succeeded();
    return Activities.planned(Document.read(folder.resolve(name)).root(), null);
  }

  private static void state(Publisher publisher, Activity step, String state, Instant time) {
    send(
        publisher,
        "\"kind\":\"event\",\"type\":\"Procedural Execution\",\"subType\":\"State Change\",\"element\":\"%s\",\"equipmentId\":\"%s\",\"value\":\"%s\",\"time\":\"%s\""
            .formatted(step.step(), step.equipment().get(0), state, time));
  }

  private static void send(Publisher publisher, String fields) {
    publisher.publish(
        JsonInputs.parse(
            ("{\"site\":\"" + SITE + "\",\"batchId\":\"P-1\"," + fields + "}").getBytes(UTF_8)));
    publisher.flush();
  }
}
