package io.batchledger.server.pages.record;

import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.fieldset;
import static j2html.TagCreator.legend;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import io.batchledger.avro.Meaning;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.review.history.Signature;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.desk.Examined;
import io.batchledger.server.desk.Signatures;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import j2html.tags.DomContent;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way to a decision, the signatures so far, and the form that signs the hash on the screen. */
final class SigningPanel {
  private SigningPanel() {}

  static DomContent of(RecordView view) {
    Examined.Progress progress = view.examined().progress();
    List<Signature> signatures = view.examined().signatures();
    List<Signature> decisions =
        signatures.stream().filter(signature -> !signature.meaning().equals("Reviewed")).toList();
    long outdated =
        view.review().history().signatures().stream()
            .filter(signature -> signature.outdated() && signature.signedHash() != null)
            .count();
    return Ui.card(
        "Review",
        ol(
                step(
                    progress.open() + progress.afterDecision() == 0 ? "done" : "",
                    "Dispositions",
                    Ui.under(
                        progress.findings() == 0
                            ? "None needed" + (progress.allHeld() ? "" : ", but not fully checked")
                            : (progress.findings() - progress.open() - progress.afterDecision())
                                + " of "
                                + progress.findings()
                                + " findings")),
                step(
                    progress.reviewed() ? "done" : "",
                    "Reviewed",
                    names(
                        view,
                        signatures.stream()
                            .filter(signature -> !decisions.contains(signature))
                            .toList())),
                decisions.isEmpty()
                    ? step("", "Approved or rejected", Ui.under("By a second person"))
                    : step(
                        decisions.get(0).meaning().equals("Approved") ? "done" : "refused",
                        decisions.get(0).meaning(),
                        names(view, decisions)))
            .withClass("steps"),
        outdated == 0
            ? null
            : Ui.notice(
                "warn",
                "A later change has outdated ",
                view.page("trail")
                    .labelled(outdated + (outdated == 1 ? " signature" : " signatures")),
                "."),
        next(view),
        cancelling(view));
  }

  private static DomContent step(String state, String name, DomContent detail) {
    return li(strong(name), detail).withClass(state);
  }

  private static DomContent names(RecordView view, List<Signature> signatures) {
    return signatures.isEmpty()
        ? Ui.under("Not yet signed")
        : each(
            signatures,
            signature -> Ui.under(Ui.all(signature.name(), ", ", view.when(signature.time()))));
  }

  private static @Nullable DomContent next(RecordView view) {
    Account account = Caller.of(view.request()).account();
    String status = view.version().getStatus();
    if (account == null) {
      return p(text("To review and sign, make an account with "), code("bpr user add"), text("."))
          .withClass("muted");
    }
    if (!view.isEditable()) {
      return null;
    }
    if (RecordStatus.IN_PROCESS.is(status)) {
      return Ui.all(
          p("A batch is signed after it has ended.").withClass("muted"),
          Ui.fold(
              "Close it by hand",
              view.act(
                  "closing", Forms.lines("Reason", "reason"), Forms.submit("Close the batch"))));
    }
    return RecordStatus.IN_REVIEW.is(status) ? signing(view, account) : null;
  }

  private static DomContent signing(RecordView view, Account account) {
    Map<Meaning, Optional<String>> obstacles = new EnumMap<>(Meaning.class);
    (account.may(Access.APPROVE)
            ? List.of(Meaning.REVIEWED, Meaning.APPROVED, Meaning.REJECTED)
            : List.of(Meaning.REVIEWED))
        .forEach(
            meaning ->
                obstacles.put(meaning, Signatures.obstacle(view.examined(), account, meaning)));
    if (obstacles.values().stream().allMatch(Optional::isPresent)) {
      return p(obstacles.values().iterator().next().orElseThrow() + ".")
          .withClass("muted sentence");
    }
    return view.act(
            "signatures",
            fieldset(
                legend("I sign this record as"),
                each(obstacles.entrySet(), choice -> meaning(choice.getKey(), choice.getValue()))),
            Forms.labelled(
                account.may(Access.APPROVE) ? "Comment (needed to reject)" : "Comment (optional)",
                Forms.field("comment", "text")),
            binding(view, account),
            Forms.primary("Sign"))
        .withId("sign");
  }

  /** Offered where no transaction can cancel the record any more. */
  private static @Nullable DomContent cancelling(RecordView view) {
    Account account = Caller.of(view.request()).account();
    if (account == null
        || !view.isEditable()
        || view.review().history().signatures().stream()
            .noneMatch(
                each -> each.decides() || (each.signedHash() != null && each.checks() == null))
        || Signatures.obstacle(view.examined(), account, Meaning.CANCELLED).isPresent()) {
      return null;
    }
    return Ui.fold(
        "Cancel the record",
        view.act(
            "signatures",
            p("This withdraws the decision for good. Nothing is erased.").withClass("muted"),
            Forms.hidden("meaning", "Cancelled"),
            Forms.lines("Reason", "comment"),
            binding(view, account),
            Forms.submit("Sign the cancellation")));
  }

  private static DomContent binding(RecordView view, Account account) {
    return Ui.all(
        Forms.password("Password of " + account.name(), "password", "one-time-code"),
        p(
                text(
                    "Signs version "
                        + view.version().getVersion()
                        + " as "
                        + account.printedName()
                        + ", like a signature by hand."),
                code(view.version().getHash()))
            .withClass("binding"));
  }

  private static DomContent meaning(Meaning meaning, Optional<String> obstacle) {
    String name = meaning.name().charAt(0) + meaning.name().substring(1).toLowerCase(Locale.ROOT);
    return Forms.tick(
        Forms.field("meaning", "radio")
            .withValue(name)
            .isRequired()
            .withCondDisabled(obstacle.isPresent()),
        name,
        obstacle.map(why -> small(why).withClass("sentence")).orElse(null));
  }
}
