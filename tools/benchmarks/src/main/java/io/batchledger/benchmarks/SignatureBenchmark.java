package io.batchledger.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.publish.CatchUp;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** How long a reviewer waits for a signature or a disposition on an idle server process. */
final class SignatureBenchmark implements Benchmark {
  private static final int ROUNDS = 9;
  private static final Duration REST = Duration.ofSeconds(2);
  private static final String REVIEWER = "reviewer";

  private final HttpClient http = HttpClient.newHttpClient();
  private final String password = UUID.randomUUID().toString();

  private enum Act {
    SIGNATURE_AFTER_INPUT("the first signature after an input"),
    SIGNATURE("a signature"),
    DISPOSITION("a disposition");

    final String words;

    Act(String words) {
      this.words = words;
    }
  }

  @Override
  public String name() {
    return "signature";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Optional<Release> baseline = Release.baseline();
    int rounds = TestBed.scaled(ROUNDS, scale);
    for (int partitions : List.of(2, 12)) {
      Map<Act, List<Double>> ours = measure(Release.current(), scratch, partitions, rounds);
      Map<Act, List<Double>> theirs =
          baseline.isPresent() ? measure(baseline.get(), scratch, partitions, rounds) : Map.of();
      ours.forEach(
          (act, seconds) -> {
            List<Double> base = theirs.get(act);
            report.accept(
                new Figure(
                    "At " + partitions + " partitions, " + act.words,
                    Rounds.format("%.2f s", median(seconds))
                        + (base == null
                            ? ""
                            : Rounds.format(
                                "; %.2f of the baseline's %.2f s",
                                median(seconds) / median(base), median(base))),
                    "0.33 of release 0.1.0"));
          });
    }
    if (baseline.isEmpty()) {
      report.accept(new Figure("Baseline", "none; name a bpr in " + Release.BASELINE, ""));
    }
  }

  /** The seconds that each act took in each round. */
  private Map<Act, List<Double>> measure(Release release, Path scratch, int partitions, int rounds)
      throws Exception {
    Path folder = Files.createTempDirectory(scratch, "run");
    addReviewer(release, folder);
    Map<Act, List<Double>> waits = new EnumMap<>(Act.class);
    try (ServerProcess server = new ServerProcess(release, folder, "--partitions=" + partitions);
        Publisher plant = Publisher.open(server.cluster())) {
      Map<String, String> hashes = sealBatches(server, plant, 2 * rounds);
      for (int round = 0; round < rounds; round++) {
        plant.publish(Workload.event(2 * rounds, round, false));
        plant.flush();
        String first = Workload.batch(2 * round);
        String second = Workload.batch(2 * round + 1);
        for (Act act : Act.values()) {
          double seconds =
              switch (act) {
                case SIGNATURE_AFTER_INPUT ->
                    sign(server, first, requireNonNull(hashes.get(first)));
                case SIGNATURE -> sign(server, second, requireNonNull(hashes.get(second)));
                case DISPOSITION ->
                    post(
                        server,
                        second + "/dispositions",
                        "{\"findings\":[\"alarm/hot\"],\"text\":\"No impact\"}");
              };
          waits.computeIfAbsent(act, unused -> new ArrayList<>()).add(seconds);
        }
      }
    }
    return waits;
  }

  private double sign(ServerProcess server, String recordId, String hash) throws Exception {
    return post(
        server,
        recordId + "/signatures",
        Rounds.format(
            "{\"meaning\":\"Reviewed\",\"password\":\"%s\",\"hash\":\"%s\"}", password, hash));
  }

  private void addReviewer(Release release, Path folder) throws IOException, InterruptedException {
    Path output = folder.resolve("user.txt");
    List<String> command =
        List.of(
            "user",
            "add",
            REVIEWER,
            "--name=Reviewer",
            "--role=reviewer",
            "--password-file=" + Files.writeString(folder.resolve("password"), password),
            "--data=" + ServerProcess.dataIn(folder));
    if (release.start(output, command).waitFor() != 0) {
      throw new IllegalStateException(release.name() + " failed: " + Files.readString(output));
    }
  }

  /** Gives the hash of each ended batch, which has one alarm. */
  private static Map<String, String> sealBatches(
      ServerProcess server, Publisher publisher, int count) {
    Map<String, String> hashes = new HashMap<>();
    try (CatchUp ledger = new CatchUp(server.cluster())) {
      for (int batch = 0; batch < count; batch++) {
        Input first = Workload.event(batch, 0, false);
        Instant time = requireNonNull(first.getEvent()).getTime();
        Event alarm =
            Event.newBuilder()
                .setId("hot")
                .setTime(time)
                .setType("Alarm")
                .setSubType("Detected")
                .build();
        publisher.publish(first);
        publisher.publish(
            Input.newBuilder().setBatchId(Workload.batch(batch)).setEvent(alarm).build());
        publisher.publish(Workload.event(batch, 1, true));
      }
      ledger.await(
          publisher,
          Sealing.ALL,
          Duration.ofMinutes(3),
          message -> {
            if (message.getVersion() != null) {
              hashes.put(message.getVersion().getRecordId(), message.getVersion().getHash());
            }
          });
    }
    return hashes;
  }

  /** Lets the server come to rest, then gives the seconds until the act has made its version. */
  private double post(ServerProcess server, String path, String json) throws Exception {
    String login = Base64.getEncoder().encodeToString((REVIEWER + ":" + password).getBytes(UTF_8));
    HttpRequest request =
        HttpRequest.newBuilder(server.uri("/api/v1/records/" + path))
            .header("Authorization", "Basic " + login)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    Thread.sleep(REST.toMillis());
    return Rounds.seconds(
        () -> {
          HttpResponse<String> answer = http.send(request, HttpResponse.BodyHandlers.ofString());
          if (answer.statusCode() != HttpURLConnection.HTTP_CREATED) {
            throw new IllegalStateException(path + " was refused: " + answer.body());
          }
        });
  }

  private static double median(List<Double> seconds) {
    return seconds.stream().sorted().toList().get(seconds.size() / 2);
  }
}
