package io.batchledger.server.specification;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;

import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.input.text.Plural;
import io.batchledger.review.Reviewer;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Severity;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Shows what a draft would have found in its products' last batches. It changes no record. */
final class DraftPreview {
  private static final int TEXTS_SHOWN = 3;

  /**
   * One batch held to the draft.
   *
   * @param gained the findings that it does not have now
   * @param lost those that it has now and would have no more
   */
  private record Tried(Version version, List<Finding> gained, List<Finding> lost) {}

  /** One sentence for the place where the draft is signed, and the whole account. */
  record Shown(DomContent summary, DomContent card) {}

  /** Batches with the gravest new finding first. Each one's findings are in that order already. */
  private static final Comparator<Tried> GRAVEST_FIRST =
      Comparator.comparing(
          (Tried one) -> one.gained().isEmpty() ? null : one.gained().get(0).severity(),
          Comparator.nullsLast(Comparator.<Severity>naturalOrder()));

  private final ProductBatches batches;
  private final Reviews reviews;
  private final Layout layout;

  DraftPreview(ProductBatches batches, Reviews reviews, Layout layout) {
    this.batches = batches;
    this.reviews = reviews;
    this.layout = layout;
  }

  Shown of(ProductSpecification draft) {
    List<Tried> tried = batches.last(draft.products(), draft.site(), stored -> hold(stored, draft));
    if (tried.isEmpty()) {
      return new Shown(
          Ui.notice(
              "warn",
              "It could not be tried: no record has the material ID "
                  + String.join(" or ", draft.products())
                  + (draft.site() == null ? "" : " and the site " + draft.site())
                  + ". Check the spelling before signing."),
          Ui.content(null));
    }
    long critical =
        count(
            tried,
            one ->
                one.gained().stream()
                    .filter(finding -> finding.severity() == Severity.CRITICAL)
                    .toList());
    return new Shown(
        p(
            Ui.all(
                "In the last " + Plural.count(tried.size(), "record") + " it would have given ",
                a(Plural.count(count(tried, Tried::gained), "new finding")).withHref("#preview"),
                (critical == 0 ? "" : " (" + Ui.number(critical) + " critical)")
                    + ", and "
                    + Ui.number(count(tried, Tried::lost))
                    + " would go.")),
        card(draft, tried.stream().sorted(GRAVEST_FIRST).toList()));
  }

  private DomContent card(ProductSpecification draft, List<Tried> tried) {
    Table table = new Table("Batch", "New findings", "Findings that would go");
    for (Tried one : tried) {
      Version version = one.version();
      table.row(
          Ui.all(
              Link.record(version.getRecordId())
                  .labelled(version.getRecordId())
                  .withClass("strong"),
              Ui.under(layout.when(version.getStart())),
              Ui.under(
                  RecordStatus.isDecided(version.getStatus())
                      ? version.getStatus() + ", so it stays as it is"
                      : draft.isEffectiveFor(version.getStart())
                          ? null
                          : "Started before the effective date")),
          findings(one.gained()),
          findings(one.lost()));
    }
    return div(Ui.card(
            "What it would have found",
            p("The last "
                    + Plural.count(tried.size(), "record")
                    + ", the gravest first. None was changed.")
                .withClass("muted"),
            table.or("")))
        .withId("preview");
  }

  private Tried hold(StoredVersion stored, ProductSpecification draft) {
    try {
      List<Finding> now = reviews.of(stored).review().findings();
      // One record with a broken seal must not keep a product's specification from being signed.
      List<Finding> then =
          Reviewer.review(new SealedSpecification(draft, null, false).within(stored.unchecked()))
              .findings();
      return new Tried(stored.version(), without(then, now), without(now, then));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A finding whose severity changes counts as another. */
  private static List<Finding> without(List<Finding> these, List<Finding> others) {
    Set<String> known =
        others.stream()
            .map(finding -> finding.id() + finding.severity())
            .collect(Collectors.toSet());
    return these.stream()
        .filter(finding -> !known.contains(finding.id() + finding.severity()))
        .toList();
  }

  private static long count(List<Tried> tried, Function<Tried, List<Finding>> which) {
    return tried.stream().map(which).flatMap(List::stream).mapToLong(Finding::count).sum();
  }

  private DomContent findings(List<Finding> all) {
    if (all.isEmpty()) {
      return span("None").withClass("muted");
    }
    int shown = Math.min(all.size(), TEXTS_SHOWN);
    return Ui.all(
        each(all.subList(0, shown), this::finding),
        shown == all.size()
            ? null
            : Ui.fold(
                Ui.number(all.size() - shown) + " more",
                each(all.stream().skip(shown).limit(100).map(this::finding))));
  }

  private DomContent finding(Finding finding) {
    return div(Ui.all(Ui.severity(finding.severity()), " ", finding.text(layout.times()::text)))
        .withClass("tried");
  }
}
