package io.batchledger.server.pages;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Version;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Versions;
import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.reports.chart.Charts;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.procedure.PlannedStep;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.Setting;
import io.batchledger.server.catalog.SiteCatalog;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.desk.Examined;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recipe of the catalog: its versions, the batches that used each, its procedure and its
 * parameters.
 */
final class RecipeView {
  private static final int MOST_BATCHES = 1000;
  private static final int NAMED_BATCHES = 8;

  private final Archive archive;
  private final Reviews reviews;
  private final Layout layout;

  RecipeView(Desk desk, Layout layout) {
    this.archive = desk.archive();
    this.reviews = desk.reviews();
    this.layout = layout;
  }

  static boolean shows(CatalogItem item) {
    return !item.getWithdrawn()
        && Stream.of(Kind.MASTER_RECIPE, Kind.CONTROL_RECIPE)
            .anyMatch(kind -> kind.element().equals(item.getKind()));
  }

  DomContent of(CatalogRevision revision) {
    Plan plan = Procedure.planOf(Recipe.of(SiteCatalog.item(revision).element()));
    Table settings = new Table("Step", "Parameter", "Planned", "Limits");
    for (PlannedStep step : plan.steps()) {
      for (Setting setting : step.settings()) {
        settings.row(
            step.path().isEmpty() ? step.label() : step.path(),
            Ui.all(setting.name(), " ", setting.critical() ? Ui.pill("info", "critical") : null),
            setting.planned(),
            setting.limits());
      }
    }
    return Ui.all(
        versions(revision),
        Ui.card(
            "Procedure",
            plan.steps().size() < 2
                ? Ui.empty("The recipe has no steps.")
                : Ui.drawing(Charts.recipe(plan))),
        Ui.card("Parameters", settings.or("The recipe has no parameters.")));
  }

  private DomContent versions(CatalogRevision shown) {
    CatalogItem recipe = shown.getItem();
    Map<Item, CatalogRevision> versions = new TreeMap<>(Versions.ORDER);
    Page.all(
            cursor ->
                archive
                    .catalog()
                    .list(shown.getSite(), recipe.getKind(), recipe.getId(), false, cursor, 100))
        .filter(each -> Objects.equals(each.getSite(), shown.getSite()))
        .forEach(each -> versions.put(SiteCatalog.item(each), each));
    Item inEffect = Versions.inEffect(versions.keySet(), Instant.now());
    Page<Version> newest =
        archive
            .records()
            .search(
                new RecordQuery()
                    .with(RecordQuery.Field.RECIPE, recipe.getId())
                    .with(RecordQuery.Field.SITE, shown.getSite())
                    .newestFirst(),
                null,
                MOST_BATCHES);
    Map<String, Examined.Progress> progress = reviews.progress(newest.items());
    Map<String, List<Version>> batches =
        newest.items().stream()
            .collect(
                Collectors.groupingBy(
                    batch ->
                        requireNonNullElse(versionUsed(batch, progress.get(batch.getHash())), "")));
    Table table =
        new Table("Version", "State", "Effective", "Expires", "Batches, the newest first");
    versions.forEach(
        (item, revision) ->
            table.row(
                Ui.all(
                    Ui.tab(
                        CatalogPages.address("/catalog", revision),
                        requireNonNullElse(item.version(), "None"),
                        Objects.equals(item.version(), recipe.getVersion())),
                    " ",
                    item.equals(inEffect) ? Ui.pill("good", "in effect") : null),
                item.lifeCycle().state(),
                layout.when(item.lifeCycle().effective()),
                layout.when(item.lifeCycle().expires()),
                named(batches.getOrDefault(requireNonNullElse(item.version(), ""), List.of()))));
    return Ui.card(
        "Versions",
        table.or("Every version is withdrawn."),
        newest.next() == null
            ? null
            : Ui.under("Only the " + Ui.number(MOST_BATCHES) + " newest batches are counted."));
  }

  /** The version that a batch names, or else the one that its review found in its record. */
  static @Nullable String versionUsed(Version batch, Examined.@Nullable Progress progress) {
    String named = batch.getHeader().getRecipeVersion();
    return named != null || progress == null ? named : progress.recipeVersion();
  }

  private static DomContent named(List<Version> batches) {
    return batches.size() <= NAMED_BATCHES
        ? links(batches)
        : Ui.fold(Ui.number(batches.size()) + " batches", links(batches));
  }

  private static DomContent links(List<Version> batches) {
    return div(each(
            batches, batch -> Link.record(batch.getRecordId()).labelled(batch.getRecordId())))
        .withClass("links");
  }
}
