package io.batchledger.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The two calls of Confluent's REST API that framing needs. */
final class SchemaRegistry {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http;
  private final List<String> urls;
  private final @Nullable String credentials;

  /** Which of the addresses answered last. */
  private volatile int current;

  /**
   * The addresses are of one registry, divided by commas. The credentials are {@code
   * user:password}.
   */
  SchemaRegistry(String addresses, @Nullable String credentials, @Nullable SSLContext tls) {
    urls =
        Stream.of(addresses.split(",", -1))
            .map(url -> url.strip().replaceFirst("/+$", ""))
            .toList();
    if (!urls.stream().allMatch(url -> url.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?"))) {
      throw new RegistryException(
          "the schema registry's address must have the form http://HOST:PORT; give credentials as basic.auth.user.info in --kafka-config",
          null);
    }
    this.credentials = credentials;
    HttpClient.Builder client =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT);
    http = (tls == null ? client : client.sslContext(tls)).build();
  }

  /**
   * The schema's ID. It is looked up first, so that a site may register schemas itself and grant
   * only reading.
   */
  int idOf(String subject, Schema schema, Duration patience) {
    String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
    JsonNode found = json(call("/subjects/" + subject, body, patience));
    JsonNode answer =
        found.has("id") ? found : json(call("/subjects/" + subject + "/versions", body, patience));
    if (!answer.path("id").canConvertToInt()) {
      throw refusal(
          "did not register the subject "
              + subject
              + ": "
              + answer.path("message").asText("it gave no ID"),
          null);
    }
    return answer.path("id").asInt();
  }

  /** The text of the schema with that ID; empty if the registry has none, or withholds it. */
  Optional<String> schema(int id, Duration patience) {
    HttpResponse<String> answer = call("/schemas/ids/" + id, null, patience);
    return answer.statusCode() >= 400
        ? Optional.empty()
        : Optional.ofNullable(json(answer).path("schema").textValue());
  }

  /**
   * Tries each address, and again until its patience ends, while none answers or all report a fault
   * of their own.
   */
  private HttpResponse<String> call(String path, @Nullable String body, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    int first = current;
    try {
      for (int tries = 1; ; tries++) {
        int address = (first + tries - 1) % urls.size();
        try {
          HttpResponse<String> answer = send(urls.get(address) + path, body);
          current = address;
          return answer;
        } catch (IOException e) {
          if (tries >= urls.size() && System.nanoTime() - deadline >= 0) {
            throw refusal(
                "cannot be reached: " + requireNonNullElse(e.getMessage(), "no connection"), e);
          }
          LoggerFactory.getLogger(SchemaRegistry.class)
              .warn("The schema registry at {} does not answer; trying again", urls.get(address));
          Thread.sleep(tries % urls.size() == 0 ? Math.min(50L << Math.min(tries, 7), 5000) : 0);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw refusal("was not waited for", e);
    }
  }

  private HttpResponse<String> send(String url, @Nullable String body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url)).timeout(TIMEOUT).header("Accept", MEDIA_TYPE);
    if (body != null) {
      request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
    }
    if (credentials != null) {
      request.header(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    }
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 500 || response.statusCode() == 429) {
      throw new IOException("it answered " + response.statusCode());
    }
    return response;
  }

  private JsonNode json(HttpResponse<String> response) {
    int status = response.statusCode();
    if (status == 401 || status == 403) {
      throw refusal(
          "refused the request with " + status + ": check basic.auth.user.info in --kafka-config",
          null);
    }
    try {
      return JSON.readTree(response.body());
    } catch (IOException e) {
      throw refusal("answered " + status + " with no JSON, and so is no schema registry", e);
    }
  }

  RegistryException refusal(String what, @Nullable Throwable cause) {
    return new RegistryException(
        "the schema registry at " + String.join(", ", urls) + " " + what, cause);
  }
}
