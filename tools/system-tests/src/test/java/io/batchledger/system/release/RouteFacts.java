package io.batchledger.system.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What an OpenAPI document lets a caller rely on, one fact a line: routes, parameters, media types,
 * statuses, and the fields of bodies with their types. Descriptions and the names of schemas are
 * left out, since no request or answer shows them.
 */
final class RouteFacts {
  private final JsonNode document;
  private final SortedSet<String> facts = new TreeSet<>();
  private final Set<String> openSchemas = new HashSet<>();

  private RouteFacts(JsonNode document) {
    this.document = document;
  }

  static SortedSet<String> of(JsonNode document) {
    RouteFacts routes = new RouteFacts(document);
    for (var path : document.path("paths").properties()) {
      for (var method : path.getValue().properties()) {
        routes.operation(method.getKey() + " " + path.getKey(), method.getValue());
      }
    }
    return routes.facts;
  }

  private void operation(String route, JsonNode operation) {
    facts.add(route);
    for (JsonNode parameter : operation.path("parameters")) {
      String name =
          route + " " + parameter.path("in").asText() + " " + parameter.path("name").asText();
      facts.add(name + (parameter.path("required").asBoolean() ? "" : " may be left out"));
    }
    body(route + " takes", operation.path("requestBody"));
    for (var answer : operation.path("responses").properties()) {
      body(route + " answers " + answer.getKey(), answer.getValue());
    }
  }

  private void body(String place, JsonNode body) {
    if (!body.isMissingNode()) {
      facts.add(place);
    }
    for (var media : body.path("content").properties()) {
      schema(place + " " + media.getKey() + " $", media.getValue().path("schema"));
    }
  }

  private void schema(String place, JsonNode schema) {
    facts.add(place);
    String reference = schema.path("$ref").asText();
    // A schema may hold itself, as a tree does.
    if (!reference.isEmpty() && openSchemas.add(reference)) {
      schema(place, document.at(reference.substring(1)));
      openSchemas.remove(reference);
    }
    String type = schema.path("type").asText();
    if (!type.isEmpty() && !type.equals("null")) {
      facts.add(place + " is " + type);
    }
    schema.path("anyOf").forEach(choice -> schema(place, choice));
    for (var field : schema.path("properties").properties()) {
      schema(place + "." + field.getKey(), field.getValue());
    }
    for (String members : Set.of("items", "additionalProperties")) {
      if (schema.has(members)) {
        schema(place + "[]", schema.get(members));
      }
    }
  }
}
