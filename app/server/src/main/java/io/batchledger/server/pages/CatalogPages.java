package io.batchledger.server.pages;

import static j2html.TagCreator.p;

import io.batchledger.archive.CatalogItems;
import io.batchledger.archive.Page;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.LifeCycle;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.html.ElementTree;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.batchledger.wire.Fragments;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recipes, resources and schedules. */
final class CatalogPages {
  private static final List<String> KINDS =
      Stream.concat(Stream.of(""), Stream.of(Kind.values()).map(Kind::element).sorted()).toList();

  private final CatalogItems catalog;
  private final Layout layout;

  private final RecipeView recipes;

  CatalogPages(Desk desk, Layout layout) {
    this.catalog = desk.archive().catalog();
    this.recipes = new RecipeView(desk, layout);
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/catalog", Access.READ, "Shows the catalog.").handle(this::list);
    Layout.page(routes, "/catalog/{kind}/{id}", Access.READ, "Shows a catalog item.")
        .handle(this::item);
  }

  private void list(Context request) {
    String kind = Requests.text(request, "kind");
    Page<CatalogRevision> page =
        catalog.search(
            kind, SearchWords.of(request.queryParam("id")), Requests.cursor(request), 100);
    Table table =
        new Table("Kind", "ID", "Version", "Description", "State", "#Revision", "Received");
    for (CatalogRevision revision : page.items()) {
      CatalogItem item = revision.getItem();
      Element element = content(item);
      table.row(
          kindOf(item.getKind()),
          Ui.all(
              address("/catalog", revision).labelled(item.getId()).withClass("strong"),
              Ui.under(revision.getSite())),
          item.getVersion(),
          element == null ? null : element.textAt("Description"),
          state(element),
          revision.getRevision(),
          layout.when(revision.getReceivedAt()));
    }
    layout.show(
        request,
        "Catalog",
        NavigationItem.CATALOG,
        Ui.heading(
            "Catalog",
            "Recipes, resources and schedules. A record keeps its own copy of what it used."),
        Forms.filters(
            "Filter",
            Forms.choice("Kind", "kind", KINDS, "Any", kind),
            Forms.filter(request, "ID", "id", "search")),
        Ui.card(
            null,
            table.or(
                kind != null || Requests.text(request, "id") != null
                    ? "No item matches."
                    : "Nothing here. Upload B2MML or BatchML documents to fill the catalog.")),
        Ui.pager(request, page.next()));
  }

  private void item(Context request) {
    String number = Requests.text(request, "revision");
    CatalogRevision revision =
        catalog
            .find(
                Requests.text(request, "site"),
                request.pathParam("kind"),
                request.pathParam("id"),
                Requests.text(request, "version"),
                number == null ? null : Requests.number("revision", number, Integer.MAX_VALUE))
            .orElseThrow(() -> new Problem(404, "the catalog has no such item"));
    CatalogItem item = revision.getItem();
    Element element = content(item);
    Origin origin = revision.getOrigin();
    String original = item.getDocumentDigest();
    layout.show(
        request,
        item.getId(),
        NavigationItem.CATALOG,
        Ui.heading(item.getId(), kindOf(item.getKind())),
        Ui.facts(
            "Version",
            item.getVersion(),
            "Site",
            revision.getSite(),
            "State",
            state(element),
            "Revision",
            revision.getRevision(),
            "Received",
            layout.when(revision.getReceivedAt()),
            "From",
            origin == null ? null : origin.getName(),
            "Sent by",
            origin == null ? null : origin.getSender()),
        p(Ui.all(
                element == null
                    ? null
                    : address("/api/v1/catalog", revision)
                        .with("revision", revision.getRevision())
                        .labelled("As V0600 XML"),
                original == null
                    ? null
                    : Link.to("/api/v1/documents", original).labelled("The original document"),
                revision.getRevision() == 1
                    ? null
                    : address("/catalog", revision)
                        .with("revision", revision.getRevision() - 1)
                        .labelled("The revision before")))
            .withClass("links"),
        content(revision, element));
  }

  private DomContent content(CatalogRevision revision, @Nullable Element element) {
    if (element == null) {
      return Ui.card(null, Ui.empty("This revision withdrew the item."));
    }
    DomContent fields = ElementTree.of(element, layout, entry -> null);
    return RecipeView.shows(revision.getItem())
        ? Ui.all(recipes.of(revision), Ui.card(null, Ui.fold("All fields", fields)))
        : Ui.card(null, fields);
  }

  private static @Nullable Element content(CatalogItem item) {
    return item.getWithdrawn() ? null : Xml.parse(Fragments.bytes(item.getXml()));
  }

  private static @Nullable DomContent state(@Nullable Element element) {
    String state = element == null ? "Withdrawn" : LifeCycle.of(element).state();
    return state == null ? null : Ui.pill("plain", state);
  }

  static Link address(String under, CatalogRevision revision) {
    CatalogItem item = revision.getItem();
    return Link.to(under, item.getKind(), item.getId())
        .with("version", item.getVersion())
        .with("site", revision.getSite());
  }

  private static String kindOf(String element) {
    return element.equals("GRecipe") ? "General or site recipe" : ElementTree.words(element);
  }
}
