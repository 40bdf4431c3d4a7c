package io.batchledger.server.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import j2html.tags.specialized.TbodyTag;
import j2html.tags.specialized.TrTag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table that scrolls sideways on a narrow screen. */
public final class Table {
  private final List<String> headings;
  private final TbodyTag rows = tbody();

  /** A heading that starts with {@code #} is that of a column of numbers. */
  public Table(String... headings) {
    this.headings = List.of(headings);
  }

  /** A cell is content, anything else as text, or null for nothing. */
  public void row(@Nullable Object... cells) {
    TrTag row = tr();
    for (int i = 0; i < cells.length; i++) {
      row.with(td(Ui.content(cells[i])).withCondClass(headings.get(i).startsWith("#"), "number"));
    }
    rows.with(row);
  }

  /** The table, or this sentence if it has no rows. */
  public DomContent or(String empty) {
    return rows.getNumChildren() == 0
        ? Ui.empty(empty)
        : div(table(
                thead(
                    tr(
                        each(
                            headings,
                            heading ->
                                th(heading.replaceFirst("^#", ""))
                                    .attr("scope", "col")
                                    .withCondClass(heading.startsWith("#"), "number")))),
                rows))
            .withClass("scroll")
            .withTabindex(0);
  }
}
