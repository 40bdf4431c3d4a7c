package io.batchledger.connectors.sql;

import io.batchledger.ingest.live.Login;
import io.batchledger.ingest.live.LoginRefusedException;
import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.Trust;
import io.batchledger.ingest.live.YamlSection;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens read-only connections to one database, with TLS unless the file says otherwise. */
final class Database {
  static final String POSTGRESQL = "jdbc:postgresql:";
  static final String SQLITE = "jdbc:sqlite:";
  private static final String SQL_SERVER = "jdbc:sqlserver:";
  private static final Pattern WEAKENS_TLS =
      Pattern.compile(
          "(?i).*[?&;]\\s*(sslmode\\s*=(?!verify-full)|ssl\\s*=(?!true)|sslfactory|sslhostnameverifier|encrypt\\s*=(?!true|strict)|trustServerCertificate\\s*=(?!false)).*");
  private static final String SECONDS_TO_ANSWER = "600";

  final String url;
  private final SourceSettings source;
  private final Properties properties = new Properties();
  private final @Nullable Path folder;
  private @Nullable Driver driver;

  Database(SourceEntry entry, SourceSettings source) {
    this.source = source;
    YamlSection section = entry.section();
    String given = section.required("url");
    folder = section.parsed("drivers", entry::resolve);
    url =
        given.startsWith(SQLITE) && !given.startsWith(SQLITE + "file:")
            ? SQLITE + entry.resolve(given.substring(SQLITE.length()))
            : given;
    boolean plain = entry.allowsPlainText();
    Path trust = entry.trust().file();
    if (!url.startsWith("jdbc:")) {
      throw section.refusal("url", "must be a JDBC URL, such as jdbc:postgresql://HOST/DATABASE");
    } else if (!plain && WEAKENS_TLS.matcher(url).matches()) {
      throw section.refusal(
          "url", "turns TLS or its checks off; leave that out, or say security: none");
    } else if (url.startsWith(SQLITE)) {
      // SQLITE_OPEN_READONLY, which also keeps a mistyped path from making an empty database.
      properties.put("open_mode", "1");
    } else if (url.startsWith(POSTGRESQL)) {
      properties.putAll(
          Map.of("socketTimeout", SECONDS_TO_ANSWER, "sslmode", plain ? "prefer" : "verify-full"));
      if (trust != null) {
        properties.put("sslrootcert", trust.toString());
      } else if (!plain && !url.contains("sslrootcert=")) {
        properties.put("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
      }
    } else if (url.startsWith(SQL_SERVER)) {
      properties.putAll(
          Map.of(
              "socketTimeout",
              SECONDS_TO_ANSWER + "000",
              "encrypt",
              String.valueOf(!plain),
              "applicationIntent",
              "ReadOnly"));
      if (trust != null) {
        throw section.refusal(
            "trust",
            "is not read by SQL Server's driver; add ;encrypt=strict;serverCertificate=FILE to the url");
      }
    } else if (!plain) {
      throw section.refusal(
          "url",
          "is for a driver whose TLS the collector cannot vouch for; set that up in the url, and say security: none");
    }
  }

  /** A connection in a transaction that is never committed. */
  Connection connect() throws IOException {
    Properties all = new Properties();
    all.putAll(properties);
    Login login = source.login();
    if (login != null) {
      all.putAll(Map.of("user", login.user(), "password", login.password()));
    }
    try {
      Connection connection = driver().connect(url, all);
      try {
        connection.setReadOnly(true);
        connection.setAutoCommit(false);
        return connection;
      } catch (SQLException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      // 28 is the standard's class of refused logins. SQL Server has a number of its own.
      throw String.valueOf(e.getSQLState()).startsWith("28") || e.getErrorCode() == 18456
          ? LoginRefusedException.of(source, e)
          : Trust.failure("cannot connect to " + source.address(), e);
    }
  }

  private Driver driver() throws IOException, SQLException {
    if (driver != null) {
      return driver;
    }
    try {
      for (Driver candidate : ServiceLoader.load(Driver.class, loader())) {
        if (candidate.acceptsURL(url)) {
          driver = candidate;
          return candidate;
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IOException("a driver in " + folder + " cannot be loaded (" + e + ")", e);
    }
    throw new IOException(
        "no driver takes "
            + source.address()
            + "; put its jar in a folder, and name that under drivers");
  }

  private ClassLoader loader() throws IOException {
    if (folder == null) {
      return Database.class.getClassLoader();
    } else if (!Files.isDirectory(folder)) {
      throw new IOException("drivers names " + folder + ", which is no folder");
    }
    List<URL> jars = new ArrayList<>();
    try (var files = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : files) {
        jars.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), Database.class.getClassLoader());
  }
}
