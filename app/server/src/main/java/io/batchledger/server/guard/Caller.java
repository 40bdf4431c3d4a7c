package io.batchledger.server.guard;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Tokens;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param account null for a token and for a stranger
 * @param session the cookie's secret, for a browser that is signed in
 */
public record Caller(
    Actor actor, Set<Access> grants, @Nullable Account account, @Nullable String session) {
  private static final String ATTRIBUTE = Caller.class.getName();
  private static final String NOBODY = "-";

  /** Whom the guard found; a stranger where the request never reached it. */
  public static Caller of(Context request) {
    Caller caller = request.attribute(ATTRIBUTE);
    return caller != null ? caller : stranger(request.ip(), Set.of());
  }

  static Caller stranger(String source, Set<Access> grants) {
    return new Caller(new Actor(NOBODY, source), grants, null, null);
  }

  static Caller person(Account account, @Nullable String session, String source) {
    return new Caller(
        new Actor(account.name(), source),
        grants(access -> !account.mustChangePassword() && account.may(access)),
        account,
        session);
  }

  static Caller program(Tokens.Token token, String source) {
    return new Caller(new Actor(token.sender(), source), grants(token::may), null, null);
  }

  public boolean may(Access access) {
    return access == Access.OPEN || grants.contains(access);
  }

  /** An admin, or whoever may use a server that has no accounts and so no admin. */
  public boolean runsTheServer() {
    return may(Access.ADMIN) || (!isKnown() && may(Access.PUBLISH));
  }

  /** The account, on a route that only people may use. */
  public Account person() {
    if (account == null) {
      throw new Problem(401, "sign in first");
    }
    return account;
  }

  /** What a form or script must send back. Another site can neither read nor compute it. */
  public String csrfToken() {
    return session == null ? "" : Sha256.hex("csrf " + session);
  }

  boolean isKnown() {
    return !actor.who().equals(NOBODY);
  }

  void attachTo(Context request) {
    request.attribute(ATTRIBUTE, this);
    if (isKnown()) {
      request.attribute(Guard.SENDER, actor.who());
    }
  }

  private static Set<Access> grants(Predicate<Access> allowed) {
    return Stream.of(Access.values()).filter(allowed).collect(Collectors.toUnmodifiableSet());
  }

  /** Leaves out the session's secret. */
  @Override
  public String toString() {
    return actor.toString();
  }
}
