package io.batchledger.server.specification;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Origin;
import io.batchledger.avro.SpecificationApproval;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SeverityLevel;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import j2html.tags.specialized.FormTag;
import org.jspecify.annotations.Nullable;

/** One version of a specification. For a draft, all that an approver should see before signing. */
final class VersionPage {
  private final SpecificationDesk desk;
  private final DraftPreview preview;
  private final Layout layout;

  VersionPage(SpecificationDesk desk, DraftPreview preview, Layout layout) {
    this.desk = desk;
    this.preview = preview;
    this.layout = layout;
  }

  static DomContent state(StoredSpecification stored) {
    return stored.isDraft()
        ? Ui.pill("warn", "Draft")
        : stored.revision().getApproval() == null
            ? Ui.pill("info", "In force, unsigned")
            : Ui.pill("good", "In force");
  }

  void show(Context request) {
    StoredSpecification stored = desk.named(request);
    ProductSpecification content = stored.content();
    SeverityLevel referenceFor = content.referenceFor();
    Origin origin = stored.revision().getOrigin();
    DraftPreview.Shown tried = stored.isDraft() ? preview.of(content) : null;
    layout.show(
        request,
        content.title(),
        NavigationItem.SPECIFICATIONS,
        Ui.heading(content.title(), requireNonNullElse(content.name(), "A product specification")),
        Ui.facts(
            "State", state(stored),
            "Products", String.join(", ", content.products()),
            "Site", requireNonNullElse(content.site(), "Every site"),
            "For batches from",
                content.effective() == null ? "The first" : layout.when(content.effective()),
            "References needed",
                referenceFor == null ? null : "From " + referenceFor.code() + " up",
            "Sent by", stored.summary().sender(),
            "From", origin == null ? null : origin.getName(),
            "Received", layout.when(stored.revision().getReceivedAt())),
        div(
                div(
                    Ui.all(
                        outranked(content),
                        desk.predecessor(content)
                            .map(older -> ContentTables.difference(older, content))
                            .orElse(null),
                        ContentTables.of(content),
                        tried == null ? null : tried.card())),
                div(
                    Ui.card(
                        "Approval",
                        tried == null
                            ? signature(stored)
                            : Ui.all(tried.summary(), signing(request, stored))),
                    actions(request, stored)))
            .withClass("columns"));
  }

  /** Says so if a higher version governs some or all of the batches that this one names. */
  private @Nullable DomContent outranked(ProductSpecification content) {
    return desk.all().stream()
        .filter(
            other ->
                !other.isDraft()
                    && other.content().id().equals(content.id())
                    && Precedence.BY_VERSION.compare(other.content(), content) > 0)
        .findFirst()
        .map(
            later ->
                Ui.notice(
                    "info",
                    later.page().labelled(later.content().title()),
                    " is in force, and outranks this one from its own date on."))
        .orElse(null);
  }

  private DomContent signature(StoredSpecification stored) {
    SpecificationApproval approval = stored.revision().getApproval();
    return approval == null
        ? p("No person approved it, and each record that holds it says so.")
        : Ui.all(
            p(
                Ui.all(
                    strong(approval.getName()),
                    " (" + approval.getAccount() + ")",
                    Ui.under(layout.when(approval.getTime())))),
            p(approval.getReason()).withClass("verbatim"));
  }

  private DomContent signing(Context request, StoredSpecification draft) {
    Account account = Caller.of(request).account();
    if (!desk.hasAccounts()) {
      return act(
          request,
          draft,
          "unsigned",
          p("This server has no accounts, so each record will say that no person approved it."),
          Forms.primary("Put it in force"));
    }
    if (account == null || !account.may(Access.APPROVE)) {
      return p("It governs no batch until an approver signs it.").withClass("muted");
    }
    if (account.name().equals(draft.summary().sender())) {
      return p("You sent this draft, so another approver must sign it.").withClass("muted");
    }
    return act(
            request,
            draft,
            "approval",
            p(
                "It goes into every undecided record that it governs, and outdates their signatures so far. A version in force never changes."),
            Forms.lines("Reason", "reason"),
            Forms.password("Password of " + account.name(), "password", "one-time-code"),
            p(Ui.all(
                    "Signs this content as "
                        + account.printedName()
                        + ", like a signature by hand.",
                    code(draft.summary().digest())))
                .withClass("binding"),
            Forms.primary("Sign and put in force"))
        .withId("sign");
  }

  private static DomContent actions(Context request, StoredSpecification stored) {
    ProductSpecification content = stored.content();
    boolean mayDraft = Caller.of(request).may(Access.PUBLISH);
    return Ui.card(
        null,
        div(Ui.all(
                mayDraft
                    ? EditorPage.of(content)
                        .labelled(stored.isDraft() ? "Edit the draft" : "Draft a new version")
                        .withClass("button")
                    : null,
                Link.to(SpecificationRoutes.PATH, content.id(), "versions", content.version())
                    .labelled("YAML")
                    .withClass("button")))
            .withClass("downloads"),
        mayDraft && stored.isDraft()
            ? Ui.fold(
                "Discard the draft",
                act(request, stored, "discarding", Forms.submit("Discard it for good")))
            : null);
  }

  /** A form that is bound to the content on the screen. */
  private static FormTag act(
      Context request, StoredSpecification draft, String action, DomContent... body) {
    return Forms.post(
            request,
            draft.page(action),
            Forms.hidden("digest", draft.summary().digest()),
            each(body))
        .withData("inline", "");
  }
}
