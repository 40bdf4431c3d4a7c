package io.batchledger.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.Postgres;
import io.batchledger.cli.Run;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.OwnLedger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A ledger that a release stored opens whole, and its work goes on, wherever it was kept. */
class StoredLedgerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void inADataFolder(FrozenRelease release) throws IOException {
    assertGoesOn(release, NodeSettings.embedded(release.unpack("data", folder)));
  }

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void inABackup(FrozenRelease release) throws IOException {
    OwnLedger own = OwnLedger.in(folder.resolve("data"));
    Run.of(own.with("restore", release.file("backup.zip"))).succeeded();
    assertGoesOn(release, own.settings());
  }

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void onPostgresql(FrozenRelease release) throws IOException, SQLException {
    String database = Postgres.shared().newDatabase();
    load(release.file("postgresql.sql.gz"), database);
    Path data = release.unpack("postgresql-data", folder);
    assertGoesOn(release, NodeSettings.embedded(data).withDb(database));
    assertThat(data.resolve("archive.db")).doesNotExist();
  }

  private void assertGoesOn(FrozenRelease release, NodeSettings settings) throws IOException {
    try (UpgradedLedger ledger = new UpgradedLedger(release, settings, folder)) {
      ledger.assertAccountsSignIn();
      ledger.assertVersionsAreServedAsTheyWere();
      ledger.assertTheLogStartsWithAllThatWasThere();
      ledger.assertCatalogIsKept();
      ledger.assertUnsealedDataIsSealedOnRequest();
      ledger.assertTheSameFilesCutNoVersion();
      ledger.assertWaitingReadingsJoinTheRunningBatchWhichEnds();
      ledger.assertTheApprovalStandsAndTheVoidHolds();
      ledger.assertEveryChainVerifiesWithTheOldKeys();
    }
  }

  private static void load(Path dump, String database) throws IOException, SQLException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(dump));
        Connection connection = DriverManager.getConnection(database);
        Statement sql = connection.createStatement()) {
      // Commands for psql, and settings that only some versions of PostgreSQL know.
      String forPsql = "(?m)^(\\\\(un)?restrict |SET \\w+_timeout ).*$";
      sql.execute(new String(in.readAllBytes(), UTF_8).replaceAll(forPsql, ""));
    }
  }
}
