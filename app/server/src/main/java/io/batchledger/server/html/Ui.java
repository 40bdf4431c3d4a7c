package io.batchledger.server.html;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import io.batchledger.archive.Page;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.review.findings.Severity;
import io.batchledger.server.http.Requests;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import j2html.tags.specialized.DetailsTag;
import j2html.tags.specialized.DlTag;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small parts that many pages share. */
public final class Ui {
  private Ui() {}

  /** Content as it is, null as nothing, and anything else as text. */
  public static DomContent content(@Nullable Object value) {
    return value instanceof DomContent content
        ? content
        : text(value == null ? "" : value.toString());
  }

  public static DomContent all(@Nullable Object... parts) {
    return each(Arrays.stream(parts).map(Ui::content));
  }

  public static DomContent heading(String title, String lead) {
    return header(h1(title), p(lead).withClass("muted")).withClass("heading");
  }

  public static DomContent card(@Nullable String title, @Nullable Object... body) {
    return section(all(title == null ? null : h2(title), all(body))).withClass("card");
  }

  public static DomContent empty(String sentence) {
    return p(sentence).withClass("empty");
  }

  /** The tone is good, warn, bad or info. */
  public static DomContent notice(String tone, @Nullable Object... body) {
    return div(all(body))
        .withClass("notice " + tone)
        .attr("role", tone.equals("bad") ? "alert" : "status");
  }

  /** The tone is one of {@link #notice}, or plain. */
  public static DomContent pill(String tone, String label) {
    return span(label).withClass("pill " + tone);
  }

  public static DomContent status(String status) {
    return pill(
        RecordStatus.APPROVED.is(status)
            ? "good"
            : RecordStatus.REJECTED.is(status)
                ? "bad"
                : RecordStatus.IN_REVIEW.is(status) ? "info" : "plain",
        status);
  }

  public static DomContent severity(Severity severity) {
    return pill(
        switch (severity) {
          case CRITICAL -> "bad";
          case MAJOR -> "warn";
          case MINOR -> "plain";
        },
        severity.code());
  }

  /** A second, quieter line. */
  public static DomContent under(@Nullable Object detail) {
    return detail == null ? text("") : small(content(detail));
  }

  /** Names and values in turn. A pair whose value is null is left out. */
  public static DomContent facts(@Nullable Object... namesAndValues) {
    DlTag list = dl().withClass("facts");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) {
        list.with(div(dt(content(namesAndValues[i])), dd(content(namesAndValues[i + 1]))));
      }
    }
    return list;
  }

  public static DetailsTag fold(String title, @Nullable Object... body) {
    return details(summary(title), all(body));
  }

  public static DomContent tab(Link link, String label, boolean current) {
    return link.labelled(label).condAttr(current, "aria-current", "page");
  }

  public static DomContent tabs(String name, Stream<DomContent> tabs) {
    return nav(each(tabs)).withClass("tabs").attr("aria-label", name);
  }

  /** SVG from the drawing code, which escapes its own text. */
  public static DomContent drawing(String svg) {
    return div(rawHtml(svg)).withClass("drawing scroll").withTabindex(0);
  }

  /** Links to the first and the next page of a list. */
  public static DomContent pager(Context request, @Nullable String next) {
    Link first = Link.current(request, "cursor");
    boolean later = Requests.cursor(request) != null;
    return !later && next == null
        ? text("")
        : nav(all(
                later ? first.labelled("First page").withClass("button") : null,
                next == null
                    ? null
                    : first
                        .with("cursor", next)
                        .labelled("Next page")
                        .withClass("button")
                        .withRel("next")))
            .withClass("pager")
            .attr("aria-label", "Pages");
  }

  /** The page of a list in memory that the request's cursor names. */
  public static <T> Page<T> page(Context request, List<T> items, int size) {
    String cursor = Requests.cursor(request);
    int from =
        cursor == null
            ? 0
            : Math.min(items.size(), Requests.number("cursor", cursor, Integer.MAX_VALUE));
    int to = Math.min(items.size(), from + size);
    return new Page<>(items.subList(from, to), to < items.size() ? String.valueOf(to) : null);
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
