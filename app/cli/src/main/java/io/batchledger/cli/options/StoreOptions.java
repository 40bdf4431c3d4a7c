package io.batchledger.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.sql.Database;
import io.batchledger.node.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server keeps its data. Use it as a picocli mixin. */
public final class StoreOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The server's data folder. Default: BPR_DATA, or bpr-data.")
  private @Nullable Path data;

  @Option(
      names = "--db",
      paramLabel = "JDBC-URL",
      description =
          "PostgreSQL, as jdbc:postgresql://HOST/NAME?user=U&password=P. Default: BPR_DB, or SQLite in the data folder.")
  private @Nullable String db;

  public Path data() {
    return data != null ? data : defaultData();
  }

  public static Path defaultData() {
    return Path.of(requireNonNullElse(Environment.get("BPR_DATA"), "bpr-data"));
  }

  public @Nullable String db() {
    return db != null ? db : Environment.get("BPR_DB");
  }

  /** Opens the accounts, whether or not a server runs on them. The caller closes them. */
  public Database openAccounts() throws IOException {
    return openAccounts(data(), db());
  }

  public static Database openAccounts(Path data, @Nullable String url) throws IOException {
    return url != null
        ? Database.postgresql(url)
        : Database.durable(DataFolder.prepare(data).accounts());
  }
}
