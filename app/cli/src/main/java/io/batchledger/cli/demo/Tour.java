package io.batchledger.cli.demo;

import io.batchledger.cli.print.TextTable;
import io.batchledger.reports.gantt.Progress;
import io.batchledger.scheduling.exchange.DurationText;
import io.batchledger.server.accounts.Directory;
import io.batchledger.simulator.BatchOutcome;
import io.batchledger.simulator.plant.SimulatedBatch;
import io.batchledger.simulator.plant.Trouble;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells what the demo made, and what to try on it. */
final class Tour {
  /** A step's natural scatter, which nobody would call a delay. */
  private static final Duration ON_TIME = Duration.ofMinutes(5);

  private final PrintWriter out;
  private final Path folder;
  private final List<BatchOutcome> outcomes;
  private final Map<String, Duration> delays = new HashMap<>();

  Tour(PrintWriter out, Path folder, List<BatchOutcome> outcomes, List<Progress> progress) {
    this.out = out;
    this.folder = folder;
    this.outcomes = outcomes;
    for (Progress order : progress) {
      if (order.delay() != null && order.delay().abs().compareTo(ON_TIME) > 0) {
        delays.put(order.order(), Duration.ofMinutes(order.delay().toMinutes()));
      }
    }
  }

  void showRecords() {
    out.println();
    TextTable table =
        new TextTable(
            out,
            "RECORD",
            "ORDER",
            "VERSIONS",
            "STATUS",
            "SEAL",
            "FINDINGS",
            "SCHEDULE",
            "WHAT HAPPENED");
    for (BatchOutcome outcome : outcomes) {
      SimulatedBatch batch = outcome.batch();
      int findings = outcome.review().findings().size();
      table.row(
          batch.id(),
          batch.order(),
          outcome.versions().size(),
          outcome.review().summary().status(),
          outcome.fault() == null ? "verified" : "FAILED",
          findings == 0 ? "none" : findings,
          DurationText.delay(delays.getOrDefault(batch.order(), Duration.ZERO)),
          batch.trouble() == Trouble.NONE ? null : batch.trouble().story());
    }
    table.finish();
    SimulatedBatch held = with(Trouble.HOLD).batch();
    out.println();
    out.println(
        "The hold made "
            + held.id()
            + " "
            + DurationText.delay(delays.getOrDefault(held.order(), Duration.ZERO))
            + ", and delayed "
            + delays.keySet().stream().filter(order -> !order.equals(held.order())).count()
            + " batches that waited for the reactor.");
  }

  void showFiles() {
    out.println();
    TextTable table = new TextTable(out, "WRITTEN TO", "");
    table.row(folder.resolve(DemoCommand.RECORDS), "every version as BatchML, and the public key");
    table.row(folder.resolve(DemoCommand.REPORTS), "each record for people, as PDF and HTML");
    table.row(folder.resolve(DemoCommand.CHART), "plan against actual");
    table.row(folder.resolve("recipes"), "general, site and master recipes, as BatchML");
    table.row(folder.resolve("specifications"), "what each product must hold and meet, as YAML");
    table.row(folder.resolve("plant"), "equipment, people, materials and orders, as B2MML");
    table.row(folder.resolve("inputs"), "the schedule, events, readings and lab results");
    table.finish();
  }

  void showCommands() {
    Path records = folder.resolve(DemoCommand.RECORDS);
    BatchOutcome corrected = with(Trouble.CORRECTION);
    out.println();
    out.println("Try next:");
    suggest("see what went wrong in a batch", "review " + word(with(Trouble.ALARM).latest()));
    suggest(
        "see what a correction changed",
        "diff " + word(corrected.versions().get(0)) + " " + word(corrected.latest()));
    suggest(
        "check the seals; then edit a digit in a record and check again",
        "verify " + word(records) + "/*.xml --key " + word(records.resolve("public.pem")));
    suggest("review and sign in your browser", "demo --serve");
    out.flush();
  }

  void showFirstTask() {
    out.println();
    out.println(
        "Try next: as reviewer, deal with the findings of "
            + with(Trouble.ALARM).batch().id()
            + " and sign it. Then approve it as approver.");
  }

  static void showPages(
      PrintWriter out, URI url, List<Directory.Login> logins, @Nullable Path data) {
    out.println();
    TextTable table = new TextTable(out, "ACCOUNT", "PASSWORD");
    logins.forEach(login -> table.row(login.name(), login.password()));
    table.finish();
    out.println();
    out.println(
        "Open "
            + url
            + " and sign in. Ctrl-C stops the demo"
            + (data == null
                ? " and discards what you signed."
                : "; what you signed stays in " + data + "."));
    out.flush();
  }

  private void suggest(String purpose, String arguments) {
    out.println("  # " + purpose);
    out.println("  ./bpr " + arguments);
  }

  private BatchOutcome with(Trouble trouble) {
    return outcomes.stream()
        .filter(outcome -> outcome.batch().trouble() == trouble)
        .findFirst()
        .orElseThrow();
  }

  /** A path as a shell takes it. */
  private static String word(Path path) {
    String text = path.toString();
    return text.matches("[\\w./:@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
