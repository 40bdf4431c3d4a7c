package io.batchledger.server.pages.record;

import static j2html.TagCreator.each;
import static j2html.TagCreator.nav;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Page;
import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.server.html.ElementTree;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.TypedTime;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searchable lists of the events, and of the entries of every other container. */
final class EntriesTab {
  private EntriesTab() {}

  static DomContent events(RecordView view) {
    Table table = new Table("Time", "Event", "Where", "Value", "Message", "Person", "Context");
    String around = Requests.text(view.request(), "around");
    EntrySearch.Hits hits = around == null ? search(view, Container.EVENTS) : null;
    List<StoredEntry> shown =
        hits != null
            ? hits.page().items()
            : searchOf(view, Container.EVENTS).around(requireNonNull(around));
    for (StoredEntry entry : shown) {
      PlantEvent event = PlantEvent.of(entry.element());
      table.row(
          view.when(event.time()),
          Ui.all(view.entry(entry.entryId()).labelled(event.type()), Ui.under(event.subType())),
          Ui.all(event.element(), Ui.under(event.equipment())),
          Ui.all(
              Wording.quantity(event.value(), event.unit()),
              Ui.under(
                  event.name() != null ? event.name() : event.attribute("MaterialDefinitionID"))),
          Ui.all(
              Wording.brief(event.message() == null ? attributes(event) : event.message()),
              Ui.under(event.xml().textAt("AlarmData", "AlarmEvent"))),
          event.person(),
          entry.entryId().equals(around)
              ? Ui.pill("info", "this event")
              : view.page("events").with("around", entry.entryId()).labelled("Neighbours"));
    }
    return hits == null
        ? Ui.card(
            "The events before and after", view.page("events").labelled("All events"), table.or(""))
        : list(view, Container.EVENTS, null, table, hits);
  }

  /** For an event that would otherwise be an empty row, such as a series' limits. */
  private static String attributes(PlantEvent event) {
    return event.value() != null || event.time() != null
        ? ""
        : event.xml().children("UserAttribute").stream()
            .map(attribute -> requireNonNullElse(attribute.textAt("AttributeID"), ""))
            .map(id -> id + " " + String.join(", ", event.attributeValues(id)))
            .collect(Collectors.joining("; "));
  }

  static DomContent others(RecordView view) {
    List<ContainerRoot> held = view.version().getContainers();
    String asked = Requests.text(view.request(), "container");
    String name =
        asked != null
            ? asked
            : held.isEmpty() ? Container.EVENTS.element() : held.get(0).getContainer();
    Container container = Container.named(name);
    if (container == null) {
      throw new Problem(404, "a record has no container '" + name + "'");
    }
    Table table = new Table("Entry", "Time", "Description", "#Since version");
    EntrySearch.Hits hits = search(view, container);
    for (StoredEntry entry : hits.page().items()) {
      Element element = entry.element();
      table.row(
          view.entry(entry.entryId()).labelled(entry.entryId()),
          view.when(entry.time()),
          Stream.of(
                  "Description", "CommentText", "MessageText", "ResourceID", "Reason", "ObjectType")
              .map(element::textAt)
              .filter(Objects::nonNull)
              .findFirst()
              .map(Wording::brief)
              .orElse(null),
          entry.since());
    }
    return Ui.all(
        nav(
                view.entry("record").labelled("Header"),
                each(
                    held,
                    root ->
                        Ui.tab(
                            view.page("entries").with("container", root.getContainer()),
                            ElementTree.words(root.getContainer())
                                + " "
                                + Ui.number(root.getEntries()),
                            root.getContainer().equals(name))))
            .withClass("chips")
            .attr("aria-label", "Containers"),
        list(view, container, name, table, hits));
  }

  private static EntrySearch searchOf(RecordView view, Container container) {
    return new EntrySearch(view.stored(), container, view.layout().times());
  }

  private static EntrySearch.Hits search(RecordView view, Container container) {
    ZoneId zone = view.layout().times().zone();
    return searchOf(view, container)
        .find(
            SearchWords.of(view.request().queryParam("q")),
            TypedTime.from(view.request(), zone),
            TypedTime.to(view.request(), zone),
            Requests.cursor(view.request()));
  }

  private static String count(RecordView view, Container container, EntrySearch.Hits hits) {
    long all =
        view.version().getContainers().stream()
            .filter(root -> root.getContainer().equals(container.element()))
            .mapToLong(ContainerRoot::getEntries)
            .sum();
    if (Stream.of("q", "from", "to")
        .allMatch(name -> SearchWords.of(view.request().queryParam(name)).isEmpty())) {
      return Ui.number(all) + " in all";
    }
    return (hits.counted() ? "" : "At least ")
        + Ui.number(hits.count())
        + " of "
        + Ui.number(all)
        + " match"
        + (Requests.cursor(view.request()) == null ? "" : ", from this page on");
  }

  private static DomContent list(
      RecordView view,
      Container listed,
      @Nullable String container,
      Table table,
      EntrySearch.Hits hits) {
    Page<StoredEntry> page = hits.page();
    return Ui.all(
        Forms.filters(
            "Search",
            Forms.hidden("version", view.isLatest() ? null : view.version().getVersion()),
            Forms.hidden("container", container),
            Forms.filter(view.request(), "Words in any field", "q", "search"),
            Forms.filter(view.request(), "From (2026-03-02 14:30)", "from", "text"),
            Forms.filter(view.request(), "Until", "to", "text")),
        Ui.card(
            count(view, listed, hits),
            table.or(
                page.next() == null
                    ? "Nothing matches."
                    : "Nothing matches so far. The next page searches on.")),
        Ui.pager(view.request(), page.next()));
  }
}
