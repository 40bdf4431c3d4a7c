package io.batchledger.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.StringJoiner;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Calls one server's API. A failed call throws {@link ApiException}. Safe for many threads. */
public final class ApiClient {
  /** The media type of an error's answer, as RFC 9457 defines it. */
  public static final String PROBLEM = "application/problem+json";

  private static final String JSON_TYPE = "application/json";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration READ_PATIENCE = Duration.ofMinutes(5);

  /** Takes the items of a list one by one. */
  public interface Items {
    void accept(JsonNode item) throws IOException;
  }

  private final String base;
  private final @Nullable String authorization;
  private final HttpClient http;

  /** With no {@code tls}, the JDK's authorities are trusted. */
  public ApiClient(URI url, @Nullable String token, @Nullable SSLContext tls) {
    this.base = url.toString().replaceFirst("/+$", "");
    this.authorization = token == null ? null : "Bearer " + token;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10));
    http = (tls == null ? builder : builder.sslContext(tls)).build();
  }

  private ApiClient(ApiClient server, String authorization) {
    this.base = server.base;
    this.authorization = authorization;
    this.http = server.http;
  }

  /** The same server, called as a person and not with the token. */
  public ApiClient as(String account, String password) {
    return new ApiClient(
        this,
        "Basic " + Base64.getEncoder().encodeToString((account + ":" + password).getBytes(UTF_8)));
  }

  /** A path with query parameters, given as names and values in turn. Null values are left out. */
  public static String query(String path, @Nullable Object... namesAndValues) {
    StringJoiner query =
        new StringJoiner("&", path.contains("?") ? "&" : "?", "").setEmptyValue("");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        query.add(namesAndValues[i] + "=" + Urls.escape(value.toString()));
      }
    }
    return path + query;
  }

  public static String recordPath(String recordId) {
    return "/api/v1/records/" + Urls.escape(recordId);
  }

  public JsonNode get(String path) throws IOException {
    return json(download(path, JSON_TYPE));
  }

  /** It sets no time limit, since the server may have much to do before it answers. */
  public JsonNode post(String path, HttpRequest.BodyPublisher body) throws IOException {
    return json(
        send(
            request(path, JSON_TYPE)
                .header("Content-Type", "application/octet-stream")
                .POST(body)));
  }

  /** Posts XML, and gives the answer's body as a stream, which the caller closes. */
  public InputStream exchange(String path, HttpRequest.BodyPublisher xml) throws IOException {
    return send(
        request(path, "application/xml").header("Content-Type", "application/xml").POST(xml));
  }

  /** The body of a GET as a stream, which the caller closes. */
  public InputStream download(String path, String accept) throws IOException {
    return send(request(path, accept).timeout(READ_PATIENCE));
  }

  /** Reads every page of a list. */
  public void forEach(String path, Items items) throws IOException {
    String cursor = null;
    do {
      JsonNode page = get(query(path, "limit", 1000, "cursor", cursor));
      for (JsonNode item : page.path("items")) {
        items.accept(item);
      }
      cursor = page.path("next").textValue();
    } while (cursor != null);
  }

  @Override
  public String toString() {
    return base;
  }

  private HttpRequest.Builder request(String path, String accept) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path)).header("Accept", accept);
    return authorization == null ? request : request.header("Authorization", authorization);
  }

  private InputStream send(HttpRequest.Builder request) throws IOException {
    HttpResponse<InputStream> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (SSLException e) {
      throw new ApiException(
          0,
          "cannot trust "
              + base
              + " ("
              + e.getMessage()
              + "): give its authority's certificate with --ca",
          e);
    } catch (IOException e) {
      String cause = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new ApiException(
          0, "no answer from " + base + cause + ": start `bpr serve`, or check --url", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ApiException(0, "interrupted while waiting for " + base, e);
    }
    if (response.statusCode() >= 300) {
      throw new ApiException(response.statusCode(), refusal(response), null);
    }
    return response.body();
  }

  private String refusal(HttpResponse<InputStream> response) throws IOException {
    try (InputStream body = response.body()) {
      if (!response.headers().firstValue("Content-Type").orElse("").startsWith(PROBLEM)) {
        return base + " answered with the status " + response.statusCode() + ": check --url";
      }
      String detail = JSON.readTree(body).path("detail").asText();
      return response.statusCode() == 401
              && (authorization == null || authorization.startsWith("Bearer"))
          ? detail + " (give a token with --token-file or BPR_TOKEN)"
          : detail;
    }
  }

  private JsonNode json(InputStream body) throws IOException {
    try (body) {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new ApiException(200, base + " did not answer with JSON: check --url", e);
    } catch (IOException e) {
      throw new ApiException(0, "the answer from " + base + " broke off", e);
    }
  }
}
