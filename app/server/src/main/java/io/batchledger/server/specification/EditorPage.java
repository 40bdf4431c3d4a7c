package io.batchledger.server.specification;

import static j2html.TagCreator.div;
import static j2html.TagCreator.textarea;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.Versions;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SeverityLevel;
import io.batchledger.input.text.Plural;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.javalin.http.Context;
import j2html.tags.specialized.InputTag;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edits a draft, the next version of a specification in force, or a product's first. */
final class EditorPage {
  private final SpecificationDesk desk;
  private final ProductBatches batches;
  private final Reviews reviews;
  private final Layout layout;

  EditorPage(SpecificationDesk desk, ProductBatches batches, Reviews reviews, Layout layout) {
    this.desk = desk;
    this.batches = batches;
    this.reviews = reviews;
    this.layout = layout;
  }

  static Link of(ProductSpecification start) {
    return Link.to("/specifications/editor")
        .with("id", start.id())
        .with("version", start.version());
  }

  static Link forProduct(String product) {
    return Link.to("/specifications/editor").with("product", product);
  }

  void show(Context request) {
    String id = Requests.text(request, "id");
    if (id == null) {
      showFirst(request, Requests.text(request, "product"));
      return;
    }
    StoredSpecification start =
        desk.get(id, requireNonNullElse(Requests.text(request, "version"), ""));
    ProductSpecification content = start.content();
    if (start.isDraft()) {
      show(
          request,
          "Edit " + content.title(),
          "Nothing governs a batch until it is in force.",
          content,
          EditorRow.allOf(content),
          start.summary().digest());
      return;
    }
    String next = Versions.next(content.version());
    while (desk.find(id, next).isPresent()) {
      next = Versions.next(next);
    }
    show(
        request,
        "A new version of " + id,
        "It starts as version "
            + content.version()
            + ". With the same effective date, it replaces that one in every undecided record.",
        content.as(next, content.effective(), content.site()),
        EditorRow.allOf(content),
        null);
  }

  void save(Context request) {
    ProductSpecification draft = EditorForm.read(request, layout.times().zone());
    String seen = Forms.given(request, "digest");
    StoredSpecification present = desk.find(draft.id(), draft.version()).orElse(null);
    if (present != null && present.isDraft() && !present.summary().digest().equals(seen)) {
      throw new Problem(
          409,
          "the draft "
              + draft.title()
              + (seen == null ? " exists already" : " has changed since you opened it")
              + "; open it in another tab, and make your changes there");
    }
    desk.save(draft, Guard.sender(request)).page().follow(request);
  }

  private void showFirst(Context request, @Nullable String product) {
    List<String> products = Stream.ofNullable(product).toList();
    FirstDraft offer =
        new FirstDraft(batches.last(products, null, stored -> reviews.of(stored).review()));
    show(
        request,
        "A new specification",
        offer.batches() == 0
            ? "Name its products, and say what their batches must hold."
            : "These are the tests, tags and materials of the last "
                + Plural.count(offer.batches(), "record")
                + ". Give them their limits, and remove what does not belong.",
        new ProductSpecification(
            product == null ? "" : "SPEC-" + product,
            "1",
            products,
            null,
            null,
            null,
            List.of(),
            List.of(),
            null),
        offer.rows(),
        null);
  }

  /** A digest is that of the draft which is being edited, whose name and version then stay. */
  private void show(
      Context request,
      String title,
      String lead,
      ProductSpecification head,
      List<EditorRow> rows,
      @Nullable String digest) {
    SeverityLevel referenceFor = head.referenceFor();
    layout.show(
        request,
        title,
        NavigationItem.SPECIFICATIONS,
        Ui.heading(title, lead),
        Forms.post(
                request,
                Link.to("/specifications"),
                Forms.hidden("digest", digest),
                Ui.card(
                    null,
                    div(
                            Forms.labelled(
                                "Specification",
                                field("specification", head.id())
                                    .isRequired()
                                    .withCondReadonly(digest != null)),
                            Forms.labelled(
                                "Version",
                                field("version", head.version())
                                    .isRequired()
                                    .withCondReadonly(digest != null)),
                            Forms.labelled("Product's name", field("name", head.name())),
                            Forms.labelled(
                                "For batches that start from",
                                field("effective", local(head.effective()))
                                    .withPlaceholder("YYYY-MM-DD; empty for all")),
                            Forms.labelled(
                                "Material IDs, one a line",
                                textarea(String.join("\n", head.products()))
                                    .withName("products")
                                    .withRows("2")
                                    .isRequired()),
                            Forms.labelled(
                                "Site", field("site", head.site()).withPlaceholder("Every site")),
                            Forms.choice(
                                "References needed from",
                                "referenceFor",
                                List.of("", "critical", "major", "minor"),
                                "Never",
                                referenceFor == null ? null : referenceFor.code()))
                        .withClass("fields")),
                EditorTables.of(rows),
                Forms.primary("Save the draft"))
            .withId("editor")
            .withData("inline", ""),
        Layout.module("editor.js"));
  }

  private static InputTag field(String name, @Nullable String value) {
    return Forms.field(name, "text").withValue(requireNonNullElse(value, ""));
  }

  /** A bare date where that reads back as the same time. */
  private @Nullable String local(@Nullable Instant time) {
    if (time == null) {
      return null;
    }
    ZonedDateTime local = time.atZone(layout.times().zone());
    return local.toLocalDate().atStartOfDay(local.getZone()).equals(local)
        ? local.toLocalDate().toString()
        : local.toOffsetDateTime().toString();
  }
}
