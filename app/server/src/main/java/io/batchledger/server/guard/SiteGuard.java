package io.batchledger.server.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks a request's Host, its origin, its credentials and the caller's role, in that order. With
 * no accounts, on loopback, anyone may read and publish.
 */
public final class SiteGuard implements Guard {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private static final String WRONG = "the token or password is wrong, or no longer valid";

  private final Directory directory;
  private final Exposure exposure;
  private final SessionCookie cookie;
  private final boolean local;

  public SiteGuard(Directory directory, Exposure exposure) {
    this.directory = directory;
    this.exposure = exposure;
    this.cookie = new SessionCookie(exposure);
    this.local = exposure.isLocal();
  }

  /** Sets the headers that confine a page. */
  public static void confine(Context request) {
    request
        .header("Content-Security-Policy", POLICY)
        .header("Referrer-Policy", "same-origin")
        .header("Cross-Origin-Resource-Policy", "same-origin")
        .header("Cache-Control", "no-store");
  }

  @Override
  public void check(Context request, Access access) {
    confine(request);
    if (exposure.isSecure() && !local) {
      request.header("Strict-Transport-Security", "max-age=31536000");
    }
    checkHostAndOrigin(request);
    Caller caller = identify(request, access);
    caller.attachTo(request);
    if (!caller.may(access)) {
      throw refusal(request, caller, access);
    }
    if (caller.session() != null
        && !Set.of("GET", "HEAD").contains(request.method().name())
        && !isOwnSignInOrOut(request)) {
      checkCsrf(request, caller);
    }
  }

  private void checkHostAndOrigin(Context request) {
    String host = requireNonNullElse(request.header("Host"), "");
    if (!exposure.answersTo(host, local)) {
      throw new Problem(
          421,
          "this server does not answer to '"
              + host
              + "': use "
              + (local
                  ? "localhost or 127.0.0.1"
                  : "a name in its certificate, that of --proxy, or its IP address"));
    }
    String origin = request.header("Origin");
    if (origin != null && !exposure.isOwnOrigin(origin, host)) {
      throw new Problem(403, "requests from pages of " + origin + " are refused");
    }
  }

  private Caller identify(Context request, Access access) {
    String source = source(request);
    String authorization = request.header("Authorization");
    if (authorization != null && access != Access.OPEN) {
      return authorized(request, authorization, source)
          .orElseThrow(() -> challenge(request, WRONG));
    }
    String session = cookie.read(request);
    Account account =
        session == null ? null : directory.sessions().resume(session, source).orElse(null);
    if (account != null) {
      return Caller.person(account, session, source);
    }
    // A health probe must get its answer while the database is away.
    boolean open = access != Access.OPEN && local && !directory.accounts().any();
    return Caller.stranger(source, open ? Set.of(Access.READ, Access.PUBLISH) : Set.of());
  }

  private Optional<Caller> authorized(Context request, String header, String source) {
    String[] parts = header.strip().split(" +", 2);
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
      return directory.tokens().check(parts[1], source).map(token -> Caller.program(token, source));
    }
    String[] login =
        parts.length == 2 && parts[0].equalsIgnoreCase("Basic")
            ? decode(parts[1]).split(":", 2)
            : new String[0];
    if (login.length < 2) {
      directory
          .log()
          .repeated(
              Caller.stranger(source, Set.of()).actor(),
              "request",
              true,
              "credentials of no known kind");
      return Optional.empty();
    }
    Account account =
        directory
            .signIns()
            .check(login[0], login[1], source, "sign in")
            .orElseThrow(() -> challenge(request, directory.signIns().refusal(login[0], WRONG)));
    Caller caller = Caller.person(account, null, source);
    directory.log().repeated(caller.actor(), "sign in", false, "by HTTP Basic");
    return Optional.of(caller);
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Problem(400, "the Authorization header is not Base64");
    }
  }

  /** Behind a declared proxy, the address that the proxy itself added comes last. */
  private String source(Context request) {
    String forwarded = request.header("X-Forwarded-For");
    return exposure.proxy() == null || forwarded == null
        ? request.ip()
        : forwarded.substring(forwarded.lastIndexOf(',') + 1).strip() + " via " + request.ip();
  }

  private Problem refusal(Context request, Caller caller, Access access) {
    if (!caller.isKnown()) {
      directory.log().repeated(caller.actor(), "request", true, "no credentials");
      return directory.accounts().any()
          ? challenge(
              request,
              "sign in, or send a token from `bpr token add` as BPR_TOKEN or in the header Authorization: Bearer")
          : new Problem(
              403, "this needs an account, and there are none: make one with `bpr user add`");
    }
    if (caller.account() != null && caller.account().mustChangePassword()) {
      return new Problem(403, "choose a new password first, at /account");
    }
    directory
        .log()
        .failed(caller.actor(), "request", request.method().name() + " " + request.path());
    return new Problem(
        403,
        "this needs the role "
            + Stream.of(Role.values())
                .filter(role -> role.allows(access))
                .map(Role::code)
                .collect(Collectors.joining(" or "))
            + (access == Access.PUBLISH ? ", or a token that may publish" : ""));
  }

  /**
   * A second tab bears the token of an earlier session. Its Origin, checked above, vouches for it.
   */
  private static boolean isOwnSignInOrOut(Context request) {
    return request.header("Origin") != null && Set.of("/login", "/logout").contains(request.path());
  }

  private void checkCsrf(Context request, Caller caller) {
    String given = request.header("X-CSRF-Token");
    if (given == null && request.isFormUrlencoded()) {
      given = request.formParam("csrf");
    }
    if (given == null
        || !MessageDigest.isEqual(given.getBytes(UTF_8), caller.csrfToken().getBytes(UTF_8))) {
      directory.log().failed(caller.actor(), "request", "no CSRF token: " + request.path());
      throw new Problem(
          403, "this form is from another session or another site: load the page again");
    }
  }

  private static Problem challenge(Context request, String detail) {
    request.header("WWW-Authenticate", "Bearer realm=\"BatchLedger\"");
    return new Problem(401, detail);
  }
}
