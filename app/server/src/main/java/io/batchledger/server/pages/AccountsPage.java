package io.batchledger.server.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.AccountException;
import io.batchledger.server.accounts.Accounts;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Passwords;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.accounts.Tokens;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accounts and tokens, for administrators. A new secret is shown once, in the answer to its form.
 */
final class AccountsPage {
  private static final Link ADMIN = Link.to("/admin");

  private final Directory directory;
  private final Layout layout;

  AccountsPage(Directory directory, Layout layout) {
    this.directory = directory;
    this.layout = layout;
  }

  static DomContent top(boolean log) {
    return Ui.all(
        Ui.heading("Access", "Who may use this server, and what each of them tried."),
        Ui.tabs(
            "Access",
            Stream.of(
                Ui.tab(ADMIN, "Accounts and tokens", !log),
                Ui.tab(Link.to("/admin/log"), "Access log", log))));
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/admin", Access.ADMIN, "Shows accounts and tokens.")
        .handle(request -> show(request, null));
    routes
        .post("/admin", Access.ADMIN, "Changes an account or a token.")
        .body("application/x-www-form-urlencoded")
        .answers(200, "The page, with any new secret.", "text/html")
        .handle(
            request -> {
              try {
                show(
                    request,
                    change(
                        request, Forms.givenOrEmpty(request, "name"), Caller.of(request).actor()));
              } catch (AccountException e) {
                show(
                    request.status(400), Ui.notice("bad", p(e.getMessage()).withClass("sentence")));
              }
            });
  }

  private DomContent change(Context request, String name, Actor by) {
    Accounts accounts = directory.accounts();
    String deed = Forms.givenOrEmpty(request, "do");
    Set<Role> roles = request.formParams("role").stream().map(Role::of).collect(Collectors.toSet());
    if (!deed.endsWith("token") && by.who().equalsIgnoreCase(name.strip())) {
      throw new AccountException("another administrator must change your own account");
    }
    String password = Passwords.random();
    switch (deed) {
      case "add" ->
          accounts.add(name, Forms.givenOrEmpty(request, "printed"), roles, password, true, by);
      case "reset" -> accounts.setPassword(name, password, true, by);
      case "roles" -> accounts.setRoles(name, roles, by);
      case "rename" -> accounts.setPrintedName(name, Forms.givenOrEmpty(request, "printed"), by);
      case "unlock" -> accounts.unlock(name, by);
      case "disable", "enable" -> accounts.setDisabled(name, deed.equals("disable"), by);
      case "revoke-token" -> directory.tokens().revoke(name, by);
      case "add-token" -> {
        return secret(
            "The token " + name,
            directory.tokens().add(name, request.formParam("publish") != null, by));
      }
      default -> throw new Problem(400, "there is no action '" + deed + "'");
    }
    return deed.equals("add") || deed.equals("reset")
        ? secret("The temporary password of " + name, password)
        : Ui.notice("good", "Changed " + name + ".");
  }

  private static DomContent secret(String what, String secret) {
    return Ui.notice("good", what + " is shown this once: ", code(secret).withId("secret"));
  }

  /**
   * Whether this page answers a form of that deed with a refusal, and so shows it as it was sent.
   */
  private static boolean isRefused(Context request, String deed) {
    return request.statusCode() == 400 && deed.equals(request.formParam("do"));
  }

  private static String typed(Context request, String deed, String field) {
    return isRefused(request, deed) ? Forms.givenOrEmpty(request, field) : "";
  }

  private void show(Context request, @Nullable DomContent outcome) {
    layout.show(
        request,
        "Accounts",
        NavigationItem.ADMIN,
        top(false),
        outcome,
        Ui.card(
            "Accounts",
            accounts(request),
            p(directory.accounts().policy().describe() + ".").withClass("muted"),
            Ui.fold(
                    "Add an account",
                    Forms.post(
                        request,
                        ADMIN,
                        div(
                                Forms.line("Account", "name", typed(request, "add", "name")),
                                Forms.line(
                                    "Printed name", "printed", typed(request, "add", "printed")))
                            .withClass("fields"),
                        roles(
                            isRefused(request, "add")
                                ? Stream.of(Role.values())
                                    .filter(
                                        role -> request.formParams("role").contains(role.code()))
                                    .collect(Collectors.toSet())
                                : Set.of(Role.VIEWER)),
                        deed("add", "Add")))
                .withCondOpen(isRefused(request, "add"))),
        Ui.card(
            "Tokens",
            tokens(request),
            Ui.fold(
                    "Add a token",
                    Forms.post(
                        request,
                        ADMIN,
                        Forms.line("Name", "name", typed(request, "add-token", "name")),
                        Forms.tick(
                            Forms.field("publish", "checkbox")
                                .withCondChecked(
                                    !isRefused(request, "add-token")
                                        || request.formParam("publish") != null),
                            "It may publish"),
                        deed("add-token", "Add")))
                .withCondOpen(isRefused(request, "add-token"))));
  }

  private DomContent accounts(Context request) {
    Table table = new Table("Account", "Name", "Roles", "State", "Actions");
    for (Account account : directory.accounts().all()) {
      table.row(
          Link.to("/admin/log").with("who", account.name()).labelled(account.name()),
          account.printedName(),
          Role.codes(account.roles()),
          Ui.pill(
              account.locked()
                  ? "bad"
                  : account.disabled() ? "plain" : account.mustChangePassword() ? "warn" : "good",
              account.state()),
          Ui.fold(
              "Change",
              Forms.post(
                  request,
                  ADMIN,
                  Forms.hidden("name", account.name()),
                  roles(account.roles()),
                  div(Ui.all(
                          deed("roles", "Set roles"),
                          deed("reset", "Reset password"),
                          account.locked() ? deed("unlock", "Unlock") : null,
                          account.disabled()
                              ? deed("enable", "Enable")
                              : deed("disable", "Disable")))
                      .withClass("links")),
              Forms.post(
                  request,
                  ADMIN,
                  Forms.hidden("name", account.name()),
                  Forms.line(
                      "Printed name, for later signatures", "printed", account.printedName()),
                  deed("rename", "Correct the name"))));
    }
    return table.or("There are no accounts.");
  }

  private DomContent tokens(Context request) {
    Table table = new Table("Token", "May", "Made", "Last used", "Revoked");
    for (Tokens.Token token : directory.tokens().all()) {
      table.row(
          token.name(),
          token.mayPublish() ? "read and publish" : "read",
          layout.when(token.createdAt()),
          layout.when(token.usedAt()),
          token.revokedAt() != null
              ? layout.when(token.revokedAt())
              : Forms.post(
                  request,
                  ADMIN,
                  Forms.hidden("name", token.name()),
                  deed("revoke-token", "Revoke")));
    }
    return table.or("There are no tokens.");
  }

  private static DomContent roles(Set<Role> held) {
    return div(each(
            List.of(Role.values()),
            role ->
                Forms.tick(
                    Forms.field("role", "checkbox")
                        .withValue(role.code())
                        .withCondChecked(held.contains(role)),
                    role.code())))
        .withClass("links");
  }

  private static DomContent deed(String value, String caption) {
    return button(caption).withName("do").withValue(value);
  }
}
