package io.batchledger.server.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.archive.Page;
import io.batchledger.archive.Postgres;
import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.SearchWords;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One suite for both databases. */
class DirectoryTest {
  private static final String PASSWORD = "correct horse ünï";
  private static final Actor ADMIN = new Actor("root", "test");
  private static final Instant MORNING = Instant.parse("2026-03-02T08:00:00Z");

  @Nested
  class OnSqlite extends Suite {
    @Override
    Database open(Path folder) {
      return Database.durable(folder.resolve("accounts.db"));
    }
  }

  @Nested
  class OnPostgresql extends Suite {
    @Override
    Database open(Path folder) throws Exception {
      return Database.postgresql(Postgres.shared().newDatabase());
    }
  }

  abstract static class Suite {
    private Database database;

    abstract Database open(Path folder) throws Exception;

    @BeforeEach
    void addAnAccount(@TempDir Path folder) throws Exception {
      database = open(folder);
      at(0).accounts().add("QA-2", "Zoë Łukasz", Set.of(Role.REVIEWER), PASSWORD, false, ADMIN);
    }

    @AfterEach
    void close() {
      if (database != null) {
        database.close();
      }
    }

    /** Another server on the same tables, so many minutes later. */
    private Directory at(long minutes) {
      return new Directory(
          database, Clock.fixed(MORNING.plus(Duration.ofMinutes(minutes)), ZoneOffset.UTC));
    }

    private Optional<Account> signIn(long minutes, String password) {
      return at(minutes).signIns().check("qa-2", password, "test", "sign in");
    }

    @Test
    void wrongPasswordsLockTheAccountForAWhileAndAreLogged() {
      at(0).accounts().setPolicy(new AccessPolicy(2, 15, 15, 0), ADMIN);
      IntStream.range(0, 2)
          .parallel()
          .forEach(guess -> assertThat(signIn(0, "guess " + guess)).isEmpty());

      assertThat(signIn(14, PASSWORD)).isEmpty();
      assertThat(signIn(15, PASSWORD)).map(Account::printedName).contains("Zoë Łukasz");
      assertThat(at(15).signIns().check("no\0body", "", "test", "sign in")).isEmpty();
      assertThat(
              Page.all(cursor -> at(15).log().lines(null, true, cursor, 2))
                  .map(AccessLog.Line::detail))
          .containsExactly(
              "no such account",
              "the account is locked",
              "for 15 min after 2 wrong passwords",
              "wrong password",
              "wrong password");
    }

    @Test
    void aSessionEndsWhenIdleAndWhenItsAccountChanges() {
      Account account = at(0).accounts().find("qa-2").orElseThrow();
      String idle = at(0).sessions().start(account, "test");
      assertThat(at(14).sessions().resume(idle, "test")).contains(account);
      assertThat(at(28).sessions().resume(idle, "test")).contains(account);
      assertThat(at(43).sessions().resume(idle, "test")).isEmpty();

      String demoted = at(50).sessions().start(account, "test");
      at(51).accounts().setRoles("qa-2", Set.of(Role.VIEWER), ADMIN);
      assertThat(at(51).sessions().resume(demoted, "test")).isEmpty();
    }

    @Test
    void aLockoutIsNamedWithTheTimeLeft() {
      at(0).accounts().setPolicy(new AccessPolicy(1, 15, 15, 0), ADMIN);
      assertThat(at(0).signIns().refusal("qa-2", "wrong")).isEqualTo("wrong");
      signIn(0, "guess");

      assertThat(at(5).signIns().refusal("QA-2", "wrong")).contains("is locked", "10 min");
    }

    @Test
    void aPasswordInTheAccountBoxIsNotStoredAndOneThatWasIsNotShown() {
      at(0).signIns().check("hunter2.secret", "", "test", "sign in");
      List<String> stored =
          database
              .jdbi()
              .withHandle(
                  sql -> sql.select("SELECT who FROM access_log").mapTo(String.class).list());
      at(0).log().failed(new Actor("stored-by-0.1.0", "test"), "sign in", "no such account");

      assertThat(stored).containsExactlyInAnyOrder("root", "(unknown)");
      assertThat(at(0).log().lines(null, true, null, 9).items())
          .extracting(AccessLog.Line::who)
          .containsExactly("(unknown)", "(unknown)");
    }

    @Test
    void theUsesOfATokenAreCountedInOneLine() {
      Directory server = at(0);
      String secret = server.tokens().add("lims", true, ADMIN);
      IntStream.range(0, 50).forEach(use -> server.tokens().check(secret, "test"));

      assertThat(server.log().lines("token:lims", false, null, 9).items())
          .extracting(AccessLog.Line::detail)
          .containsExactly("49 more times, the last at " + MORNING, "");
    }

    @Test
    void aCorrectedNameIsFoundByItsAccountAndItsTime() {
      at(60).accounts().setPrintedName("qa-2", "Zoë Lukas", ADMIN);
      at(60).tokens().add("qa-22", true, ADMIN);
      at(120).accounts().unlock("qa-2", ADMIN);
      AccessLog.Filter filter =
          new AccessLog.Filter(
              null,
              SearchWords.of(" ROO "),
              "QA-2 ",
              false,
              MORNING.plusSeconds(1),
              MORNING.plusSeconds(3600));

      assertThat(at(120).log().lines(filter, null, 9).items())
          .extracting(AccessLog.Line::detail)
          .containsExactly("qa-2 from Zoë Łukasz to Zoë Lukas");
      assertThat(signIn(120, PASSWORD)).map(Account::printedName).contains("Zoë Lukas");
    }

    @Test
    void aNameIsNeverUsedTwice() {
      at(0).accounts().setDisabled("qa-2", true, ADMIN);

      assertThat(signIn(0, PASSWORD)).isEmpty();
      assertThatThrownBy(
              () ->
                  at(0)
                      .accounts()
                      .add("Qa-2", "Another", Set.of(Role.ADMIN), PASSWORD, false, ADMIN))
          .hasMessageContaining("never used twice");
      assertThatThrownBy(() -> at(0).demoAccounts()).hasMessageContaining("real accounts");
    }

    @Test
    void aPasswordAgesOutAndIsStoredOnlyAsAHash() {
      at(0).accounts().setPolicy(new AccessPolicy(5, 15, 15, 1), ADMIN);
      assertThat(at(1439).accounts().all().get(0).mustChangePassword()).isFalse();
      assertThat(at(1440).signIns().allows("qa-2", PASSWORD, "test")).isFalse();
      assertThatThrownBy(() -> at(0).accounts().setPassword("qa-2", "short", false, ADMIN))
          .hasMessageContaining("at least 10");

      String long100 = "long enough to pass bcrypt's own limit ".repeat(3);
      at(1440).signIns().changePassword("qa-2", PASSWORD, long100 + "a", "test");
      assertThat(at(1440).signIns().allows("qa-2", long100 + "a", "test")).isTrue();
      assertThat(signIn(1440, long100 + "b")).isEmpty();
      String stored =
          database
              .jdbi()
              .withHandle(
                  sql ->
                      sql.select("SELECT password_hash FROM accounts").mapTo(String.class).one());
      assertThat(stored).startsWith("$2b$11$").hasSize(60);
    }

    @Test
    void aTokenWorksUntilItIsRevoked() {
      String secret = at(0).tokens().add("historian", true, ADMIN);
      assertThat(at(5).tokens().check(secret, "test"))
          .map(Tokens.Token::sender)
          .contains("token:historian");

      at(6).tokens().revoke("historian", ADMIN);
      assertThat(at(6).tokens().check(secret, "test")).isEmpty();
      assertThat(at(6).log().lines("token:historian", true, null, 9).items())
          .extracting(AccessLog.Line::detail)
          .containsExactly("it is revoked");
      assertThatThrownBy(() -> at(7).tokens().add("historian", true, ADMIN))
          .hasMessageContaining("never used twice");
    }
  }
}
