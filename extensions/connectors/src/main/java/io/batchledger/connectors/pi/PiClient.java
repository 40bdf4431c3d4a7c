package io.batchledger.connectors.pi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import io.batchledger.ingest.live.Login;
import io.batchledger.ingest.live.LoginRefusedException;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.Trust;
import io.batchledger.input.BadInputException;
import io.batchledger.input.json.Json;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends GET requests to one PI Web API, and waits when that asks it to. It follows no links. */
final class PiClient {
  static final int PAGE = 1000;
  private static final int MOST_BYTES = 32 << 20;
  private static final long LONGEST_WAIT_SECONDS = 3600;

  /** The server refused one request. Others may work. */
  static final class RequestException extends IOException {
    RequestException(String message) {
      super(message);
    }
  }

  private final SourceSettings source;
  private final Consumer<String> waits;
  private final HttpClient http;

  PiClient(SourceSettings source, Trust trust, Consumer<String> waits) throws IOException {
    this.source = source;
    this.waits = waits;
    http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .sslContext(trust.context())
            .connectTimeout(Duration.ofSeconds(20))
            .build();
  }

  /** The answer's object, with its numbers as they were written. */
  Map<String, Object> get(String path, @Nullable Object... namesAndValues)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(
                    source.address().replaceFirst("/$", "")
                        + ApiClient.query(path, namesAndValues).replace("+", "%20")))
            .header("Accept", "application/json")
            .header("Cache-Control", "no-cache");
    Login login = source.login();
    if (login != null) {
      request.header(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString((login.user() + ":" + login.password()).getBytes(UTF_8)));
    }
    for (long backOff = 1; ; backOff = Math.min(60, backOff * 2)) {
      HttpResponse<byte[]> answer = send(request.build());
      int status = answer.statusCode();
      if (status == 401) {
        throw LoginRefusedException.of(source, null);
      } else if (status != 429) {
        Map<String, Object> body = parse(answer.body());
        if (status / 100 != 2 || body == null) {
          throw new RequestException(
              "the server answered "
                  + status
                  + (body == null ? ", and not with JSON" : ": " + errors(body)));
        }
        return body;
      }
      waits.accept("the server asks for fewer requests (429), so the collector waits");
      Thread.sleep(
          1000
              * Math.min(
                  LONGEST_WAIT_SECONDS,
                  Math.max(
                      1,
                      answer
                          .headers()
                          .firstValue("Retry-After")
                          .flatMap(PiClient::seconds)
                          .orElse(backOff))));
    }
  }

  /** Every item of a list that is paged by {@code startIndex}. */
  List<Map<String, Object>> all(String path, @Nullable Object... namesAndValues)
      throws IOException, InterruptedException {
    Set<Map<String, Object>> all = new LinkedHashSet<>();
    for (int index = 0; ; ) {
      List<@Nullable Object> query = new ArrayList<>(Arrays.asList(namesAndValues));
      query.addAll(List.of("startIndex", index, "maxCount", PAGE));
      List<Map<String, Object>> page = items(get(path, query.toArray()));
      index += page.size();
      if (!all.addAll(page)) {
        return List.copyOf(all);
      }
    }
  }

  static List<Map<String, Object>> items(Map<String, Object> answer) throws RequestException {
    if (!errors(answer).isEmpty() || !(answer.get("Items") instanceof List<?> items)) {
      throw new RequestException("the answer has no items: " + errors(answer));
    }
    return items.stream().map(Json::fields).filter(Objects::nonNull).toList();
  }

  /**
   * The errors that an answer or an item holds, or empty text. A WebException comes with status
   * 200.
   */
  static String errors(Map<String, Object> object) {
    Map<String, Object> late = Json.fields(object.get("WebException"));
    if (late != null) {
      return "WebException " + errors(late);
    }
    return object.get("Errors") instanceof List<?> errors
        ? errors.stream()
            .map(
                error ->
                    String.valueOf(error instanceof Map<?, ?> field ? field.get("Message") : error))
            .collect(Collectors.joining("; "))
        : "";
  }

  static String text(Map<String, Object> object, String field) throws RequestException {
    String text = Json.text(object.get(field));
    if (text == null) {
      throw new RequestException("the answer lacks " + field);
    }
    return text;
  }

  static String webId(Map<String, Object> object) throws RequestException {
    return URLEncoder.encode(text(object, "WebId"), UTF_8);
  }

  static Instant time(Map<String, Object> object, String field) throws RequestException {
    try {
      return OffsetDateTime.parse(text(object, field)).toInstant();
    } catch (DateTimeException e) {
      throw new RequestException("the answer's " + field + " is no time: " + object.get(field));
    }
  }

  /** The time limit covers the body too, which a request's own would not. */
  private HttpResponse<byte[]> send(HttpRequest request) throws IOException, InterruptedException {
    Future<HttpResponse<byte[]>> answer =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
    try {
      return answer.get(5, TimeUnit.MINUTES);
    } catch (ExecutionException e) {
      throw Trust.failure("cannot reach " + source.address(), requireNonNull(e.getCause()));
    } catch (TimeoutException e) {
      throw new IOException(source.address() + " gave no answer in 5 minutes", e);
    } finally {
      answer.cancel(true);
    }
  }

  private static @Nullable Map<String, Object> parse(byte[] body) {
    try (JsonParser parser = Json.FACTORY.createParser(body)) {
      return body.length > MOST_BYTES || parser.nextToken() == null
          ? null
          : Json.fields(Json.value(parser));
    } catch (IOException | BadInputException e) {
      return null;
    }
  }

  private static Optional<Long> seconds(String retryAfter) {
    try {
      return Optional.of(
          retryAfter.matches("\\d{1,9}")
              ? Long.parseLong(retryAfter)
              : Duration.between(
                          Instant.now(),
                          ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME))
                      .toSeconds()
                  + 1);
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
