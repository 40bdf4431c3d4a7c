package io.batchledger.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.remote.ApiClient;
import io.batchledger.remote.Urls;
import io.batchledger.reports.gantt.Gantt;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Scheduler;
import io.batchledger.scheduling.Settings;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.problem.SchedulingException;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr schedule}. */
@Command(
    name = "schedule",
    description =
        "Plans the orders of an ISA-95 OperationsSchedule, from files or on a server's catalog. Steps that a performance or a record shows as started stay where they are.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr schedule examples/three-products --out plan.xml --svg plan.svg",
      "  bpr schedule plant/ records/ --from now --medians --out plan.xml",
      "  bpr schedule --url http://127.0.0.1:8080 --id week-10"
    })
public final class ScheduleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "B2MML documents, batch records, or folders of them. None with --url.")
  private List<Path> files = List.of();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the OperationsSchedule. Needed without --url.")
  private @Nullable Path out;

  @Option(names = "--svg", paramLabel = "FILE", description = "Where to write the Gantt chart.")
  private @Nullable Path svg;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long to search before taking the best plan so far. Default: 60.")
  private double timeLimit = 60;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The OperationsSchedule to plan, where there are several.")
  private @Nullable String id;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Start nothing new before this time, or `now`. Default: the schedule's start, or the last time in its performance.")
  private @Nullable String from;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, and of the chart.")
  private @Nullable ZoneId zone;

  @Option(
      names = "--medians",
      description =
          "Take durations from completed batches. The new definitions are published, or written beside --out as NAME.definitions.xml.")
  private boolean medians;

  @Option(names = "--site", paramLabel = "ID", description = "With --url: the schedule's site.")
  private @Nullable String site;

  @Option(names = "--dry-run", description = "With --url: publish nothing.")
  private boolean dryRun;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    require(timeLimit > 0 && timeLimit <= 1e7, "--time-limit must be a positive number of seconds");
    Instant start =
        "now".equals(from) ? Settings.nextMinute(Instant.now()) : Fields.instant(from, zone);
    require(
        from == null || start != null,
        "--from must be `now` or a time with its zone, such as 2026-03-02T08:00:00Z, not '"
            + from
            + "'");
    Settings settings =
        new Settings(Duration.ofMillis((long) (timeLimit * 1000)), id, start, zone, medians);
    require(
        files.isEmpty() == server.isGiven(),
        "give either files, or --url to plan on a server's catalog");
    if (server.isGiven()) {
      onServer(settings);
    } else {
      require(out != null, "say where to write the schedule with --out");
      require(site == null && !dryRun, "--site and --dry-run go with --url");
      offline(settings, requireNonNull(out));
    }
    return 0;
  }

  private void offline(Settings settings, Path target) throws IOException {
    Path definitions =
        Path.of(target.toString().replaceFirst("(?i)\\.xml$", "") + ".definitions.xml");
    Set<Path> outputs =
        (medians ? Stream.of(target, definitions) : Stream.of(target))
            .map(path -> path.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    PlanningFiles given = new PlanningFiles(files, outputs, spec.commandLine().getErr());
    Schedule plan;
    try {
      plan = Scheduler.plan(given.items(), settings);
    } catch (SchedulingException e) {
      throw new Failure(
          Failure.FAILED,
          (e instanceof Place.Refusal refusal ? given.locate(refusal.place()) : "")
              + e.getMessage(),
          e);
    }
    WholeFile.write(target, stream -> Document.write(plan.document(), stream));
    if (!plan.definitions().isEmpty()) {
      WholeFile.write(
          definitions,
          stream ->
              Document.write(
                  Items.document("OperationsDefinitionInformation", plan.definitions()), stream));
      spec.commandLine().getErr().println("The new definitions are in " + definitions + ".");
    }
    if (svg != null) {
      List<Element> performances =
          given.items().stream()
              .filter(
                  item ->
                      Set.of(Kind.OPERATIONS_PERFORMANCE, Kind.OPERATIONS_RESPONSE)
                          .contains(item.kind()))
              .map(Item::element)
              .toList();
      Path folder = requireNonNull(svg.toAbsolutePath().normalize().getParent());
      write(
          svg,
          Gantt.of(plan.document(), performances, zone)
              .svg(record -> link(folder, given.record(record))));
    }
    report(plan.summary(), plan.notes());
  }

  private void onServer(Settings settings) throws IOException {
    String path =
        ApiClient.query(
            "/api/v1/plans",
            "id",
            id,
            "site",
            site,
            "timeLimit",
            (long) Math.ceil(timeLimit),
            "from",
            settings.from(),
            "zone",
            zone,
            "medians",
            medians,
            "dryRun",
            dryRun);
    JsonNode plan = server.client().post(path, HttpRequest.BodyPublishers.noBody());
    write(out, plan.path("document").asText());
    write(svg, plan.path("gantt").asText());
    List<String> notes = new ArrayList<>();
    plan.path("notes").forEach(note -> notes.add(note.asText()));
    report(plan.path("summary").asText(), notes);
  }

  private void report(String summary, List<String> notes) {
    notes.forEach(
        note -> spec.commandLine().getErr().println("note: " + TextTable.printable(note)));
    spec.commandLine().getOut().println(summary);
  }

  private static @Nullable String link(Path folder, @Nullable Path record) {
    if (record == null) {
      return null;
    }
    Path file = record.toAbsolutePath().normalize();
    if (!Objects.equals(file.getRoot(), folder.getRoot())) {
      return file.toUri().toString();
    }
    StringJoiner link = new StringJoiner("/");
    folder
        .relativize(file)
        .forEach(
            name -> link.add(name.toString().equals("..") ? ".." : Urls.escape(name.toString())));
    return link.toString();
  }

  private static void write(@Nullable Path file, String text) throws IOException {
    if (file != null) {
      WholeFile.write(file, stream -> stream.write(text.getBytes(UTF_8)));
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Failure(Failure.WRONG_CALL, otherwise);
    }
  }
}
