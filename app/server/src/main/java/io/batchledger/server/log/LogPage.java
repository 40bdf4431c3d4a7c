package io.batchledger.server.log;

import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.textarea;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.input.text.Plural;
import io.batchledger.node.Backend;
import io.batchledger.node.audit.AuditTrust;
import io.batchledger.node.log.CheckpointDuty;
import io.batchledger.node.log.TimeStamp;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the log's state, and runs the audit. */
public final class LogPage {
  private static final String PATH = "/log";
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int MOST_EVENTS = 50;

  private final Backend backend;
  private final Path spool;
  private final Layout layout;
  private volatile @Nullable AuditRun audit;

  /** Documents under audit pass through {@code spool}. */
  public LogPage(Backend backend, Path spool, Layout layout) {
    this.backend = backend;
    this.spool = spool;
    this.layout = layout;
  }

  public void addTo(Routes routes) {
    Layout.page(routes, PATH, Access.READ, "Shows the log's state, and the last audit.")
        .handle(this::show);
    Layout.action(routes, PATH + "/verify", Access.READ, "Audits the archive against the log.")
        .handle(
            request -> {
              startAudit(Forms.givenOrEmpty(request, "checkpoint")).await(PATIENCE);
              Link.to(PATH).follow(request);
            });
  }

  private synchronized AuditRun startAudit(String kept) {
    AuditRun run = audit;
    if (run != null && !run.state().done()) {
      throw new Problem(409, "an audit is running on this server: wait for its result");
    }
    run =
        AuditRun.start(
            new OwnArchive(backend, spool),
            new AuditTrust(
                backend.archive().keys().trusted(),
                kept.isBlank() ? Map.of() : Map.of("that was pasted", kept),
                List.of()));
    audit = run;
    return run;
  }

  private void show(Context request) throws IOException {
    AuditRun run = audit;
    layout.show(
        request,
        "Log",
        NavigationItem.LOG,
        Ui.heading(
            "Log",
            "Every sealed version is added to one log. Keep a checkpoint of it elsewhere, and you can prove later that no version was removed or replaced."),
        troubles(),
        state(),
        Ui.card("Audit", run == null ? null : result(run), form(request)),
        events());
  }

  private DomContent troubles() {
    List<DomContent> notices = new ArrayList<>();
    if (backend.log().thread().trouble() != null) {
      notices.add(
          Ui.notice("bad", "The log is waiting for Kafka or the database, and does not grow."));
    }
    for (CheckpointDuty duty : backend.log().duties()) {
      String trouble = duty.trouble();
      if (trouble != null) {
        notices.add(Ui.notice("bad", "Checkpoints do not reach ", duty.target(), ": ", trouble));
      }
    }
    return each(notices.stream());
  }

  private DomContent state() throws IOException {
    String note = backend.log().checkpoint();
    Checkpoint checkpoint = Checkpoint.open(note, null);
    return Ui.card(
        "Latest checkpoint",
        Ui.facts(
            "Leaves", Ui.number(checkpoint.size()),
            "Seal key", backend.keys().current().id(),
            "Daily copies in", target("folder"),
            "Time-stamping authority", target("timestamp"),
            "Last time stamp", backend.archive().log().latestStamp().map(this::stamp).orElse(null)),
        pre(note).withClass("verbatim"),
        p(
            Link.to("/api/v1/log/checkpoint")
                .labelled("Download the checkpoint")
                .withClass("button")
                .attr("download", LocalDate.now(ZoneOffset.UTC) + ".checkpoint")));
  }

  private Object target(String name) {
    return backend.log().duties().stream()
        .filter(duty -> duty.name().equals(name))
        .<Object>map(CheckpointDuty::target)
        .findFirst()
        .orElse(Ui.pill("plain", "Not set up"));
  }

  private DomContent stamp(LogTables.Stamp stamp) {
    try {
      TimeStamp token =
          TimeStamp.verify(
              Base64.getDecoder().decode(stamp.token()),
              stamp.checkpoint().getBytes(UTF_8),
              List.of());
      return Ui.all(
          layout.when(token.time()), Ui.under("up to leaf " + Ui.number(stamp.size() - 1)));
    } catch (DocumentException | IllegalArgumentException e) {
      return Ui.pill("bad", "Does not verify");
    }
  }

  private DomContent result(AuditRun run) {
    AuditRun.State state = run.state();
    DomContent checked =
        Ui.under(
            Ui.all(
                Plural.count(state.versions(), "version")
                    + " of "
                    + Plural.count(state.records(), "record")
                    + ". Started ",
                layout.when(run.startedAt()),
                " on this server."));
    return Ui.all(
        state.problemCount() > 0
            ? Ui.notice(
                "bad",
                strong(
                    Plural.count(state.problemCount(), "problem")
                        + (state.done() ? "" : " so far")),
                ul(each(state.problems(), problem -> li(problem))),
                checked)
            : state.done() ? Ui.notice("good", verdict(run), checked) : null,
        state.done()
            ? null
            : Ui.notice(
                "info", "The audit is running. ", Link.to(PATH).labelled("Look again"), checked),
        each(state.notes(), note -> Ui.notice("info", note)));
  }

  private static String verdict(AuditRun run) {
    return "Every seal holds, and the archive is as the log has it. "
        + (run.heldToCheckpoint()
            ? "The log extends the checkpoint that was pasted."
            : "No kept checkpoint was given, so this does not show that the log itself is the same.");
  }

  private static DomContent form(Context request) {
    return Forms.post(
        request,
        Link.to(PATH + "/verify"),
        p("Checks every version, and holds the archive and the access log to the log. Here the server checks itself: for proof that does not rest on it, run bpr verify --url elsewhere.")
            .withClass("muted"),
        Forms.labelled(
            "A checkpoint that you kept (optional)",
            textarea().withName("checkpoint").withRows("5").withMaxlength("10000")),
        Forms.primary("Run the audit"));
  }

  private DomContent events() {
    Table table = new Table("#Leaf", "What happened");
    backend
        .archive()
        .log()
        .notable(MOST_EVENTS)
        .forEach(leaf -> table.row(Ui.number(leaf.index()), describe(LogLeaf.parse(leaf.text()))));
    return Ui.card("Keys and restores", table.or("None yet."));
  }

  private static Object describe(LogLeaf leaf) {
    if (leaf instanceof LogLeaf.Key key) {
      return "The seal key " + key.keyId() + " came into use";
    }
    if (leaf instanceof LogLeaf.Restored restored) {
      return Ui.all(Ui.pill("warn", "Restored"), " from a backup at ", restored.time());
    }
    return leaf instanceof LogLeaf.AccessReplaced replaced
        ? Ui.all(Ui.pill("warn", "Access log replaced"), " by the restore at ", replaced.time())
        : leaf.text().replace('\n', ' ');
  }
}
