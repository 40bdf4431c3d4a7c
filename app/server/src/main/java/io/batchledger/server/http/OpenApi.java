package io.batchledger.server.http;

import io.batchledger.archive.Page;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the OpenAPI 3.1 document from the routes' own declarations. */
final class OpenApi {
  private static final Pattern PATH_PARAMETER = Pattern.compile("[{<](\\w+)[}>]");
  private static final Map<String, String> TEXT = Map.of("type", "string");

  private final Map<String, Object> schemas = new TreeMap<>();
  private final Map<Class<?>, String> names = new HashMap<>();

  private OpenApi() {}

  static Map<String, Object> describe(List<Route> routes, String version) {
    OpenApi api = new OpenApi();
    Map<String, Map<String, Object>> paths = new TreeMap<>();
    for (Route route : routes) {
      paths
          .computeIfAbsent(
              PATH_PARAMETER.matcher(route.path()).replaceAll("{$1}"), unused -> new TreeMap<>())
          .put(route.method().name().toLowerCase(Locale.ROOT), api.operation(route));
    }
    return object(
        "openapi",
        "3.1.0",
        "info",
        object("title", "BatchLedger", "version", version),
        "paths",
        paths,
        "components",
        object(
            "schemas",
            api.schemas,
            "securitySchemes",
            object("token", object("type", "http", "scheme", "bearer"))));
  }

  private Map<String, Object> operation(Route route) {
    List<Object> parameters = new ArrayList<>();
    PATH_PARAMETER
        .matcher(route.path())
        .results()
        .forEach(
            match ->
                parameters.add(
                    object(
                        "name", match.group(1), "in", "path", "required", true, "schema", TEXT)));
    route.query.forEach(
        query ->
            parameters.add(
                object(
                    "name",
                    query.name(),
                    "in",
                    "query",
                    "description",
                    query.description(),
                    "schema",
                    TEXT)));
    Map<String, Object> responses = new TreeMap<>();
    route.answers.forEach(
        answer ->
            responses.put(
                String.valueOf(answer.status()),
                object(
                    "description", answer.description(), "content", content(answer.contents()))));
    responses.put(
        "default",
        object(
            "description",
            "A problem, as RFC 9457 has it.",
            "content",
            object(Problem.MEDIA_TYPE, object("schema", schema(Problem.Details.class)))));
    Map<String, Object> operation =
        object(
            "summary",
            route.summary(),
            "x-access",
            route.access().name().toLowerCase(Locale.ROOT),
            "parameters",
            parameters,
            "responses",
            responses);
    if (route.access() != Access.OPEN) {
      operation.put("security", List.of(object("token", List.of()), object()));
    }
    if (!route.bodies.isEmpty()) {
      operation.put("requestBody", object("required", true, "content", content(route.bodies)));
    }
    return operation;
  }

  private Map<String, Object> content(List<Route.Content> contents) {
    Map<String, Object> byMediaType = object();
    for (Route.Content content : contents) {
      Object schema = content.type() == null ? object() : schema(content.type());
      byMediaType.put(
          content.mediaType(), object("schema", content.paged() ? page(schema) : schema));
    }
    return byMediaType;
  }

  private static Object page(Object item) {
    return object(
        "type",
        "object",
        "properties",
        object("items", object("type", "array", "items", item), "next", nullable(TEXT)));
  }

  private Object schema(Type type) {
    if (type instanceof ParameterizedType generic && generic.getRawType() instanceof Class<?> raw) {
      Type[] arguments = generic.getActualTypeArguments();
      Object last = schema(arguments[arguments.length - 1]);
      return raw == Page.class
          ? page(last)
          : Map.class.isAssignableFrom(raw)
              ? object("type", "object", "additionalProperties", last)
              : object("type", "array", "items", last);
    }
    if (!(type instanceof Class<?> plain)) {
      return object();
    }
    return plain.isRecord()
        ? reference(plain)
        : plain.isEnum()
            ? TEXT
            : switch (plain.getSimpleName()) {
              case "String" -> TEXT;
              case "Instant" -> object("type", "string", "format", "date-time");
              case "LocalDate" -> object("type", "string", "format", "date");
              case "int", "long", "Integer", "Long" -> object("type", "integer");
              case "double", "Double", "BigDecimal" -> object("type", "number");
              case "boolean", "Boolean" -> object("type", "boolean");
              default -> object();
            };
  }

  private Object reference(Class<?> type) {
    if (!names.containsKey(type)) {
      String name =
          type.getName()
              .substring(type.getPackageName().length() + 1)
              .replaceFirst("^\\w+Routes\\$", "")
              .replace("$", "");
      names.put(type, names.containsValue(name) ? type.getName().replace('$', '.') : name);
      Map<String, Object> properties = object();
      for (RecordComponent part : type.getRecordComponents()) {
        Object schema = schema(part.getGenericType());
        properties.put(
            part.getName(),
            part.getAnnotatedType().isAnnotationPresent(Nullable.class)
                ? nullable(schema)
                : schema);
      }
      schemas.put(names.get(type), object("type", "object", "properties", properties));
    }
    return object("$ref", "#/components/schemas/" + names.get(type));
  }

  private static Object nullable(Object schema) {
    return object("anyOf", List.of(schema, object("type", "null")));
  }

  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }
}
