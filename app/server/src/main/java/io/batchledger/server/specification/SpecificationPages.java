package io.batchledger.server.specification;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.batchledger.archive.Page;
import io.batchledger.server.api.SpecificationSummary;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the specifications, and declares every page and form about them. */
final class SpecificationPages {
  private static final String VERSION = "/specifications/{id}/versions/{v}";

  private final SpecificationDesk desk;
  private final ProductBatches batches;
  private final Reviews reviews;
  private final Layout layout;

  SpecificationPages(
      SpecificationDesk desk, ProductBatches batches, Reviews reviews, Layout layout) {
    this.desk = desk;
    this.batches = batches;
    this.reviews = reviews;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    EditorPage editor = new EditorPage(desk, batches, reviews, layout);
    VersionPage version = new VersionPage(desk, new DraftPreview(batches, reviews, layout), layout);
    Layout.page(routes, "/specifications", Access.READ, "Shows the product specifications.")
        .handle(this::list);
    Layout.page(routes, "/specifications/editor", Access.PUBLISH, "Shows the form for a draft.")
        .handle(editor::show);
    Layout.action(routes, "/specifications", Access.PUBLISH, "Saves a draft.").handle(editor::save);
    Layout.page(routes, VERSION, Access.READ, "Shows a version of a specification.")
        .handle(version::show);
    Layout.action(routes, VERSION + "/approval", Access.APPROVE, "Signs a draft into force.")
        .handle(
            request ->
                desk.approve(
                        Caller.of(request),
                        desk.named(request),
                        digest(request),
                        Forms.given(request, "password"),
                        Forms.given(request, "reason"))
                    .page()
                    .follow(request));
    Layout.action(
            routes,
            VERSION + "/unsigned",
            Access.PUBLISH,
            "Puts a draft in force on a server with no accounts.")
        .handle(
            request ->
                desk.putInForceUnsigned(desk.named(request), digest(request))
                    .page()
                    .follow(request));
    Layout.action(routes, VERSION + "/discarding", Access.PUBLISH, "Discards a draft.")
        .handle(
            request -> {
              desk.discard(Caller.of(request), desk.named(request), digest(request));
              Link.to("/specifications").follow(request);
            });
  }

  private static @Nullable String digest(Context request) {
    return Forms.given(request, "digest");
  }

  private void list(Context request) {
    List<StoredSpecification> all = desk.all();
    Page<StoredSpecification> page =
        Ui.page(
            request,
            all.stream().sorted(Comparator.comparing(one -> !one.isDraft())).toList(),
            100);
    Table table =
        new Table(
            "Specification",
            "Version",
            "State",
            "Products",
            "For batches from",
            "Sent by",
            "Approved by");
    for (StoredSpecification one : page.items()) {
      SpecificationSummary summary = one.summary();
      table.row(
          Ui.all(one.page().labelled(summary.id()).withClass("strong"), Ui.under(summary.name())),
          summary.version(),
          VersionPage.state(one),
          Ui.all(String.join(", ", summary.products()), Ui.under(summary.site())),
          summary.effective() == null ? "The first" : layout.when(summary.effective()),
          summary.sender(),
          summary.approver() != null
              ? Ui.all(summary.approverName(), Ui.under(layout.when(summary.approvedAt())))
              : one.isDraft() ? null : "No person");
    }
    boolean mayDraft = Caller.of(request).may(Access.PUBLISH);
    layout.show(
        request,
        "Specifications",
        NavigationItem.SPECIFICATIONS,
        Ui.heading(
            "Specifications",
            "What each product's batches must hold and meet. A record keeps a sealed copy of its own."),
        Ui.card(
            null,
            table.or(
                "There is no specification yet, so batches are held only to their own limits and their recipe's.")),
        Ui.pager(request, page.next()),
        unspecified(all, mayDraft),
        mayDraft
            ? p(
                Ui.all(
                    Link.to("/specifications/editor")
                        .labelled("Write a specification")
                        .withClass("button"),
                    " or ",
                    Link.to("/upload").labelled("upload one"),
                    " as YAML, a table or a workbook."))
            : null);
  }

  private @Nullable DomContent unspecified(List<StoredSpecification> all, boolean mayDraft) {
    Set<String> named =
        all.stream().flatMap(one -> one.content().products().stream()).collect(Collectors.toSet());
    List<String> products =
        batches.recentProducts().stream().filter(product -> !named.contains(product)).toList();
    return products.isEmpty()
        ? null
        : Ui.card(
            "Products with no specification",
            mayDraft
                ? p("Choose one for a first draft with the tests and tags of its last batches.")
                    .withClass("muted")
                : null,
            div(each(
                    products,
                    product ->
                        mayDraft
                            ? EditorPage.forProduct(product).labelled(product)
                            : Ui.pill("plain", product)))
                .withClass("chips"));
  }
}
