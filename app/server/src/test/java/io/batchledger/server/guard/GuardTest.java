package io.batchledger.server.guard;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.xml.Element;
import io.batchledger.server.Office;
import io.batchledger.server.SharedServer;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static final Set<String> OPEN =
      Set.of(
          "/health/live",
          "/health/ready",
          "/metrics",
          "/openapi.json",
          "/api/v1/keys",
          "/api/v1/keys/current.pem",
          "/assets/{name}",
          "/login",
          "/logout",
          "/account");

  private static Office office;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
  }

  @Test
  void everyRouteRefusesEveryWrongRole() throws IOException {
    Visitor reader =
        office.stranger.with(
            "Authorization",
            "Bearer " + office.directory.tokens().add("reader", false, Actor.system("test")));
    Map<Visitor, String> rights =
        Map.of(
            office.stranger,
            "",
            reader,
            "read",
            office.publisher,
            "read publish",
            office.as(Role.VIEWER),
            "read",
            office.as(Role.REVIEWER),
            "read publish review",
            office.as(Role.APPROVER),
            "read publish review approve",
            office.as(Role.ADMIN),
            "read publish admin");
    int refusals = 0;
    for (Map.Entry<String, JsonNode> path :
        office.stranger.json("/openapi.json").get("paths").properties()) {
      for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        String needs = operation.getValue().get("x-access").asText().toLowerCase(Locale.ROOT);
        assertThat(needs)
            .as("%s %s", method, path.getKey())
            .matches(fitting(method, path.getKey()));
        for (Map.Entry<Visitor, String> caller : rights.entrySet()) {
          if (!needs.equals("open") && !caller.getValue().contains(needs)) {
            body(
                caller.getValue().isEmpty() ? 401 : 403,
                caller.getKey().send(method, path.getKey().replaceAll("\\{\\w+}", "1"), ""));
            refusals++;
          }
        }
      }
    }
    assertThat(refusals).isGreaterThan(100);
    // One route for all verbs, of which a reader may use only Get.
    body(
        403,
        reader.send(
            "POST",
            "/api/v1/b2mml",
            "<SyncEquipment xmlns='"
                + Element.NAMESPACE
                + "'><DataArea><Sync/><Equipment><ID>E</ID></Equipment></DataArea></SyncEquipment>"));
    assertThat(office.as(Role.ADMIN).json("/api/v1/access-log?who=viewer&failed=true").toString())
        .contains("POST /api/v1/records/1/signatures");
  }

  /** What a route may ask for, judged without looking at what it does ask for. */
  private static String fitting(String method, String path) {
    if (OPEN.contains(path)) {
      return "open";
    } else if (path.startsWith("/admin") || path.contains("access-log")) {
      return "admin";
    } else if (path.matches(
        ".*/(comments|dispositions|signatures|corrections|voids|closing|attachments)")) {
      return "review";
    }
    return method.equals("GET") || path.endsWith("/verify") || path.endsWith("/b2mml")
        ? "read|publish"
        : "publish|review|approve|admin";
  }

  @Test
  void withNoAccountsReadingAndIngestingAreOpenAndSigningIsNot() throws IOException {
    Visitor anyone = new Visitor(SharedServer.get().url());

    assertThat(anyone.page("/upload").text()).contains("No accounts");
    body(
        200,
        anyone.send(
            "POST", "/api/v1/inputs?dryRun=true", "{\"kind\":\"batch\",\"batchId\":\"open\"}"));
    assertThat(body(403, anyone.post("/api/v1/records/open/signatures", Map.of())))
        .contains("bpr user add");
    body(403, anyone.get("/admin"));
    body(
        403,
        anyone.with("Origin", "https://elsewhere.example").send("POST", "/api/v1/inputs", "{}"));
  }

  @Test
  void aSessionChangesNothingWithoutItsOwnCsrfToken() {
    office.batch("csrf");
    Visitor reviewer = office.as(Role.REVIEWER);
    String[] form = {"hash", office.latest("csrf").getHash(), "text", "A note"};

    body(403, reviewer.with("X-CSRF-Token", null).form("/records/csrf/comments", form));
    body(
        403,
        reviewer
            .with("X-CSRF-Token", office.as(Role.VIEWER).headers().get("X-CSRF-Token"))
            .form("/records/csrf/comments", form));
    body(403, reviewer.with("Origin", "http://localhost:1").form("/records/csrf/comments", form));
    assertThat(office.latest("csrf").getVersion()).isEqualTo(1);
    body(
        303,
        reviewer
            .with("X-CSRF-Token", null)
            .form(
                "/records/csrf/comments",
                form[0],
                form[1],
                form[2],
                form[3],
                "csrf",
                reviewer.headers().get("X-CSRF-Token")));
  }

  @Test
  void anotherHostNameIsRefused() throws IOException {
    URI site = office.stranger.site();
    try (Socket socket = new Socket(site.getHost(), site.getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /login HTTP/1.1\r\nHost: elsewhere.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 421");
    }
  }

  @Test
  void signingInLeadsBackToThePageButNeverToAnotherSite() {
    assertThat(
            office
                .stranger
                .with("Accept", "text/html")
                .get("/rejected?record=a")
                .headers()
                .firstValue("Location"))
        .contains("/login?next=%2Frejected%3Frecord%3Da");

    HttpResponse<String> answer =
        office.stranger.form(
            "/login",
            "account",
            "viewer",
            "password",
            Office.PASSWORD,
            "next",
            "//elsewhere.example");
    assertThat(answer.headers().firstValue("Location")).contains("/");
    assertThat(answer.headers().firstValue("Set-Cookie").orElseThrow())
        .contains("HttpOnly", "SameSite=Lax");
    assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void anAccountFromTheAdministratorIsOfUseOnlyOnceItsOwnerHasChosenAPassword() {
    String page =
        body(
            200,
            office
                .as(Role.ADMIN)
                .form(
                    "/admin",
                    "do",
                    "add",
                    "name",
                    "new",
                    "printed",
                    "New Person",
                    "role",
                    "viewer"));
    String temporary = org.jsoup.Jsoup.parse(page).getElementById("secret").text();
    Visitor person = office.stranger.signedIn("new", temporary);
    body(403, person.get("/api/v1/records"));

    body(
        303,
        person.form(
            "/account", "old", temporary, "new", Office.PASSWORD, "again", Office.PASSWORD));
    Visitor owner = office.stranger.signedIn("new", Office.PASSWORD);
    body(200, owner.get("/api/v1/records"));
    body(303, owner.form("/logout"));
    body(401, owner.get("/api/v1/records"));
    body(
        400,
        office.as(Role.ADMIN).form("/admin", "do", "roles", "name", "Admin", "role", "approver"));
  }
}
