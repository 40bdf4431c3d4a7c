package io.batchledger.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.remote.Urls;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** An HTTP client that sends the same headers with each request, and follows no redirect. */
public record Visitor(URI site, Map<String, String> headers) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Visitor(URI site) {
    this(site, Map.of());
  }

  /** Null takes the header away. */
  public Visitor with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.compute(header, (name, old) -> value);
    return new Visitor(site, more);
  }

  public Visitor signedIn(String account, String password) {
    HttpResponse<String> answer = form("/login", "account", account, "password", password);
    Visitor visitor =
        with(
            "Cookie",
            answer.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", ""));
    return visitor.with("X-CSRF-Token", visitor.page("/account").body().attr("data-csrf"));
  }

  public HttpResponse<String> send(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(site.resolve(path))
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::header);
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  public HttpResponse<String> get(String path) {
    return send("GET", path, "");
  }

  public HttpResponse<String> post(String path, Map<String, ?> json) {
    return send("POST", path, new String(Json.bytes(json), UTF_8));
  }

  public HttpResponse<String> form(String path, String... namesAndValues) {
    StringJoiner body = new StringJoiner("&");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      body.add(namesAndValues[i] + "=" + Urls.escape(namesAndValues[i + 1]));
    }
    return with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", path, body.toString());
  }

  public Document page(String path) {
    return Jsoup.parse(body(200, with("Accept", "text/html").get(path)));
  }

  public JsonNode json(String path) throws IOException {
    return Json.MAPPER.readTree(body(200, get(path)));
  }

  /** Asserts the status, and gives the body. */
  public static String body(int status, HttpResponse<String> answer) {
    assertThat(answer.statusCode()).as("%s: %s", answer.request(), answer.body()).isEqualTo(status);
    return answer.body();
  }
}
