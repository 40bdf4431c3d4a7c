package io.batchledger.cli.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Page;
import io.batchledger.cli.print.TextTable;
import io.batchledger.server.accounts.AccessPolicy;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr user}. */
@Command(
    name = "user",
    description =
        "Manages accounts, and shows the access log. A running server sees each change at once.",
    footerHeading = "%nExample:%n",
    footer = "  bpr user add qa-2 --name 'QA reviewer 2' --role reviewer --generate --temporary")
public final class UserCommand {
  private static final String ROLES = "viewer, reviewer, approver or admin; several with commas.";

  @Spec private CommandSpec spec;

  @Command(
      name = "add",
      description = "Makes an account. From the first one on, everyone must sign in.")
  void add(
      @Parameters(paramLabel = "ACCOUNT") String account,
      @Option(
              names = "--name",
              required = true,
              paramLabel = "TEXT",
              description = "The person's name, as signatures print it.")
          String name,
      @Option(
              names = "--role",
              required = true,
              split = ",",
              paramLabel = "ROLE",
              description = ROLES)
          Set<Role> roles,
      @Mixin PasswordOptions password,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use(
        (directory, by) ->
            password.give(
                secret ->
                    directory
                        .accounts()
                        .add(account, name, roles, secret, password.isTemporary(), by),
                out()));
    say("Added " + account + " as " + Role.codes(roles) + ".");
  }

  @Command(name = "list", description = "Lists the accounts.")
  void list(@Mixin DirectoryOptions store) throws IOException {
    TextTable table = new TextTable(out(), "ACCOUNT", "NAME", "ROLES", "STATE");
    store.use(
        (directory, by) ->
            directory
                .accounts()
                .all()
                .forEach(
                    account ->
                        table.row(
                            account.name(),
                            account.printedName(),
                            Role.codes(account.roles()),
                            account.state())));
    if (table.finish() == 0) {
      say("There are no accounts.");
    }
  }

  @Command(name = "password", description = "Sets a new password, and unlocks the account.")
  void password(
      @Parameters(paramLabel = "ACCOUNT") String account,
      @Mixin PasswordOptions password,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use(
        (directory, by) ->
            password.give(
                secret ->
                    directory.accounts().setPassword(account, secret, password.isTemporary(), by),
                out()));
    say("Set the password of " + account + ".");
  }

  @Command(name = "role", description = "Replaces an account's roles.")
  void role(
      @Parameters(index = "0", paramLabel = "ACCOUNT") String account,
      @Parameters(index = "1", arity = "1", split = ",", paramLabel = "ROLE", description = ROLES)
          Set<Role> roles,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.accounts().setRoles(account, roles, by));
    say(account + " is now " + Role.codes(roles) + ".");
  }

  @Command(
      name = "name",
      description = "Corrects the name that an account's later signatures print.")
  void name(
      @Parameters(index = "0", paramLabel = "ACCOUNT") String account,
      @Parameters(index = "1", paramLabel = "TEXT") String name,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.accounts().setPrintedName(account, name, by));
    say(account + " now signs as " + name.strip() + ".");
  }

  @Command(
      name = "disable",
      description = "Shuts an account out. Its name is never given to another.")
  void disable(@Parameters(paramLabel = "ACCOUNT") String account, @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.accounts().setDisabled(account, true, by));
    say("Disabled " + account + ".");
  }

  @Command(name = "enable", description = "Lets a disabled account sign in again.")
  void enable(@Parameters(paramLabel = "ACCOUNT") String account, @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.accounts().setDisabled(account, false, by));
    say("Enabled " + account + ".");
  }

  @Command(name = "unlock", description = "Ends a lockout.")
  void unlock(@Parameters(paramLabel = "ACCOUNT") String account, @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.accounts().unlock(account, by));
    say("Unlocked " + account + ".");
  }

  @Command(name = "policy", description = "Shows or sets the rules for signing in.")
  void policy(
      @Option(
              names = "--attempts",
              paramLabel = "N",
              description = "How many wrong passwords in a row lock an account.")
          Optional<Integer> attempts,
      @Option(names = "--lock-minutes", paramLabel = "N", description = "How long it stays locked.")
          Optional<Integer> lock,
      @Option(
              names = "--idle-minutes",
              paramLabel = "N",
              description = "When an idle session ends.")
          Optional<Integer> idle,
      @Option(
              names = "--password-days",
              paramLabel = "N",
              description = "How long a password lasts; 0 for ever.")
          Optional<Integer> days,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use(
        (directory, by) -> {
          AccessPolicy old = directory.accounts().policy();
          AccessPolicy policy =
              new AccessPolicy(
                  attempts.orElse(old.attempts()),
                  lock.orElse(old.lockMinutes()),
                  idle.orElse(old.idleMinutes()),
                  days.orElse(old.passwordDays()));
          if (!policy.equals(old)) {
            directory.accounts().setPolicy(policy, by);
          }
          out().println(policy.describe());
        });
  }

  @Command(name = "log", description = "Prints the access log, the newest line first.")
  void log(
      @Parameters(arity = "0..1", paramLabel = "ACCOUNT") @Nullable String account,
      @Option(names = "--failed", description = "Only failed attempts.") boolean failed,
      @Option(names = "--json", description = "As JSON Lines.") boolean json,
      @Mixin DirectoryOptions store)
      throws IOException {
    TextTable table = new TextTable(out(), "TIME", "WHO", "FROM", "DEED", "RESULT", "DETAIL");
    store.use(
        (directory, by) ->
            Page.all(cursor -> directory.log().lines(account, failed, cursor, 1000))
                .forEach(
                    line -> {
                      if (json) {
                        out().println(new String(Json.bytes(line), UTF_8));
                      } else {
                        table.row(
                            line.time(),
                            line.who(),
                            line.source(),
                            line.deed(),
                            line.failed() ? "FAILED" : "ok",
                            line.detail());
                      }
                    }));
    table.finish();
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private void say(String message) {
    spec.commandLine().getErr().println(message);
  }
}
