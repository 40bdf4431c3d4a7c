package io.batchledger.cli.accounts;

import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.DatabaseException;
import io.batchledger.cli.options.StoreOptions;
import io.batchledger.failure.Failure;
import io.batchledger.server.accounts.AccountException;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import java.io.IOException;
import java.time.Clock;
import picocli.CommandLine.Mixin;

/** Opens the accounts of a server, running or not. Use it as a picocli mixin. */
final class DirectoryOptions {
  @Mixin private StoreOptions store;

  /** Work on the accounts. */
  interface Work {
    void on(Directory directory, Actor by) throws IOException;
  }

  void use(Work work) throws IOException {
    try (Database database = store.openAccounts()) {
      work.on(new Directory(database, Clock.systemUTC()), Actor.system("command line"));
    } catch (AccountException | DatabaseException e) {
      throw new Failure(Failure.WRONG_CALL, String.valueOf(e.getMessage()), e);
    }
  }
}
