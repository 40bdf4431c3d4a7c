package io.batchledger.server.html;

import static j2html.TagCreator.button;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.option;
import static j2html.TagCreator.select;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static j2html.TagCreator.textarea;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.server.guard.Caller;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import j2html.tags.specialized.FormTag;
import j2html.tags.specialized.InputTag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes forms, and reads what they send. */
public final class Forms {
  private Forms() {}

  /** A form that changes something, with the session's CSRF token. */
  public static FormTag post(Context request, Link action, @Nullable Object... body) {
    return form(hidden("csrf", Caller.of(request).csrfToken()), Ui.all(body))
        .withMethod("post")
        .withAction(action.toString());
  }

  /** A form whose fields become the query of the page itself. */
  public static DomContent filters(String button, @Nullable Object... fields) {
    return form(Ui.all(fields), submit(button)).withClass("filters").attr("role", "search");
  }

  /** A field of {@link #filters} that shows what was asked. */
  public static DomContent filter(Context request, String caption, String name, String type) {
    return labelled(
        caption, field(name, type).withValue(requireNonNullElse(request.queryParam(name), "")));
  }

  public static DomContent hidden(String name, @Nullable Object value) {
    return value == null ? text("") : field(name, "hidden").withValue(value.toString());
  }

  public static InputTag field(String name, String type) {
    return input().withName(name).withType(type);
  }

  public static DomContent line(String caption, String name) {
    return line(caption, name, "");
  }

  public static DomContent line(String caption, String name, String value) {
    return labelled(caption, field(name, "text").withValue(value).isRequired());
  }

  public static DomContent lines(String caption, String name) {
    return labelled(
        caption, textarea().withName(name).withRows("2").withMaxlength("10000").isRequired());
  }

  /** The purpose tells a browser whether to offer a stored password. */
  public static DomContent password(String caption, String name, String purpose) {
    return labelled(caption, field(name, "password").attr("autocomplete", purpose).isRequired());
  }

  /** A choice of values, in which the empty one reads as {@code none}. */
  public static DomContent choice(
      String caption, String name, List<String> values, String none, @Nullable String chosen) {
    return labelled(
        caption,
        select(
                each(
                    values,
                    value ->
                        option(value.isEmpty() ? none : value)
                            .withValue(value)
                            .withCondSelected(value.equals(chosen))))
            .withName(name));
  }

  public static DomContent labelled(String caption, DomContent control) {
    return label(span(caption), control);
  }

  public static DomContent tick(InputTag box, @Nullable Object... caption) {
    return label(box, span(Ui.all(caption))).withClass("tick");
  }

  public static DomContent submit(String caption) {
    return button(caption).withType("submit");
  }

  public static DomContent primary(String caption) {
    return button(caption).withType("submit").withClass("primary");
  }

  /** A field that was sent; null if it is missing or empty. */
  public static @Nullable String given(Context request, String name) {
    String value = request.formParam(name);
    return value == null || value.isEmpty() ? null : value;
  }

  public static String givenOrEmpty(Context request, String name) {
    return requireNonNullElse(request.formParam(name), "");
  }
}
