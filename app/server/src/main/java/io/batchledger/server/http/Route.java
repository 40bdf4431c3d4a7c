package io.batchledger.server.http;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method on one path: who may use it, how OpenAPI describes it, and what it does. */
public final class Route {
  record Parameter(String name, String description) {}

  /** A body. Its type is a record whose components give the JSON schema, or null for any bytes. */
  record Content(String mediaType, @Nullable Class<?> type, boolean paged) {}

  record Answer(int status, String description, List<Content> contents) {}

  private final HandlerType method;
  private final String path;
  private final Access access;
  private final String summary;
  private final Consumer<Route> register;
  final List<Parameter> query = new ArrayList<>();
  final List<Content> bodies = new ArrayList<>();
  final List<Answer> answers = new ArrayList<>();
  private @Nullable Handler handler;

  Route(HandlerType method, String path, Access access, String summary, Consumer<Route> register) {
    this.method = method;
    this.path = path;
    this.access = access;
    this.summary = summary;
    this.register = register;
  }

  /** Declares a query parameter. Under {@code /api/}, one that is not declared is refused. */
  public Route query(String name, String description) {
    query.add(new Parameter(name, description));
    return this;
  }

  public Route body(String... mediaTypes) {
    bodies.addAll(contents(mediaTypes));
    return this;
  }

  public Route body(Class<?> json) {
    bodies.add(new Content(Json.MEDIA_TYPE, json, false));
    return this;
  }

  public Route answers(int status, String description, String... mediaTypes) {
    answers.add(new Answer(status, description, contents(mediaTypes)));
    return this;
  }

  public Route answers(int status, String description, Class<?> json) {
    answers.add(
        new Answer(status, description, List.of(new Content(Json.MEDIA_TYPE, json, false))));
    return this;
  }

  /** Declares an answer that is a {@link Page} of items, with its two parameters. */
  public Route answersPageOf(Class<?> item) {
    answers.add(new Answer(200, "One page.", List.of(new Content(Json.MEDIA_TYPE, item, true))));
    return query("limit", "The most items to give: 1 to 1000, by default 100.")
        .query("cursor", "The `next` of the page before.");
  }

  /** Ends the declaration. */
  public void handle(Handler action) {
    handler = action;
    register.accept(this);
  }

  public HandlerType method() {
    return method;
  }

  public String path() {
    return path;
  }

  public Access access() {
    return access;
  }

  String summary() {
    return summary;
  }

  Handler handler() {
    return requireNonNull(handler);
  }

  private static List<Content> contents(String... mediaTypes) {
    return Stream.of(mediaTypes).map(type -> new Content(type, null, false)).toList();
  }
}
