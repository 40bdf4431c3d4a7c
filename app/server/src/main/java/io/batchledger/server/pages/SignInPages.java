package io.batchledger.server.pages;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.AccountException;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Passwords;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.guard.SessionCookie;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Signing in and out, and one's own password. */
final class SignInPages {
  /** A path of this site: a browser takes a second slash or a backslash for another host. */
  private static final Pattern OWN_PATH = Pattern.compile("/(?![/\\\\])[!-~]*");

  private final Directory directory;
  private final SessionCookie cookie;
  private final Layout layout;

  SignInPages(Desk desk, Layout layout) {
    this.directory = desk.directory();
    this.cookie = new SessionCookie(desk.exposure());
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/login", Access.OPEN, "Asks for an account and its password.")
        .handle(request -> ask(request, request.queryParam("next"), null));
    Layout.action(routes, "/login", Access.OPEN, "Starts a session.").handle(this::signIn);
    Layout.action(routes, "/logout", Access.OPEN, "Ends the session.")
        .handle(
            request -> {
              endSession(request);
              cookie.clear(request);
              Link.to("/login").follow(request);
            });
    // Access is OPEN, since an account that must change its password has no other right yet.
    Layout.page(routes, "/account", Access.OPEN, "Shows the account that is signed in.")
        .handle(this::account);
    Layout.action(
            routes,
            "/account",
            Access.OPEN,
            "Changes the password of the account that is signed in.")
        .handle(this::changePassword);
  }

  private void ask(Context request, @Nullable String next, @Nullable String failure) {
    layout.show(
        request,
        "Sign in",
        null,
        div(Ui.card(
                null,
                h1("Sign in"),
                failure == null ? null : Ui.notice("bad", p(failure + ".").withClass("sentence")),
                directory.accounts().any()
                    ? Forms.post(
                        request,
                        Link.to("/login"),
                        Forms.hidden("next", next),
                        Forms.labelled(
                            "Account",
                            Forms.field("account", "text")
                                .withValue(
                                    failure == null ? "" : Forms.givenOrEmpty(request, "account"))
                                .attr("autocomplete", "username")
                                .attr("autocapitalize", "none")
                                .isRequired()
                                .isAutofocus()),
                        Forms.password("Password", "password", "current-password"),
                        Forms.primary("Sign in"))
                    : p(
                        text("There are no accounts yet, so "),
                        Link.to("/").labelled("the records"),
                        text(" are open to this machine. To review and sign, make one with "),
                        code("bpr user add"),
                        text("."))))
            .withClass("narrow"));
  }

  private void signIn(Context request) {
    String source = Caller.of(request).actor().source();
    String next = Forms.givenOrEmpty(request, "next");
    Account account =
        directory
            .signIns()
            .check(
                Forms.givenOrEmpty(request, "account"),
                Forms.givenOrEmpty(request, "password"),
                source,
                "sign in")
            .orElse(null);
    if (account == null) {
      ask(
          request.status(403),
          next,
          directory
              .signIns()
              .refusal(
                  Forms.givenOrEmpty(request, "account"),
                  "the account or the password is wrong, or the account is disabled"));
      return;
    }
    endSession(request);
    cookie.set(request, directory.sessions().start(account, source));
    Link.to(
            account.mustChangePassword()
                ? "/account"
                : OWN_PATH.matcher(next).matches() ? next : "/")
        .follow(request);
  }

  private void endSession(Context request) {
    Caller caller = Caller.of(request);
    if (caller.session() != null) {
      directory.sessions().end(caller.session(), caller.actor());
    }
  }

  private void account(Context request) {
    Account account = Caller.of(request).person();
    layout.show(
        request,
        "Your account",
        null,
        div(Ui.card(
                null,
                h1(account.printedName()),
                Ui.facts("Account", account.name(), "Roles", Role.codes(account.roles())),
                account.mustChangePassword()
                    ? Ui.notice(
                        "warn",
                        "Choose a new password to go on. It is part of your signature, so tell it to nobody.")
                    : null,
                Forms.post(
                        request,
                        Link.to("/account"),
                        Forms.password("Current password", "old", "current-password"),
                        Forms.password(
                            "New password, at least " + Passwords.SHORTEST + " characters",
                            "new",
                            "new-password"),
                        Forms.password("The same again", "again", "new-password"),
                        Forms.primary("Change the password"))
                    .withData("inline", "")))
            .withClass("narrow"));
  }

  private void changePassword(Context request) {
    Caller caller = Caller.of(request);
    Account account = caller.person();
    String fresh = Forms.givenOrEmpty(request, "new");
    if (!fresh.equals(request.formParam("again"))) {
      throw new Problem(400, "the two new passwords differ");
    }
    try {
      directory
          .signIns()
          .changePassword(
              account.name(), Forms.givenOrEmpty(request, "old"), fresh, caller.actor().source());
    } catch (AccountException e) {
      throw new Problem(400, String.valueOf(e.getMessage()));
    }
    cookie.set(request, directory.sessions().start(account, caller.actor().source()));
    Link.to("/").follow(request);
  }
}
