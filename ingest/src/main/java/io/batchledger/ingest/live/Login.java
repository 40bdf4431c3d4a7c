package io.batchledger.ingest.live;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user, and where the password is: in one environment variable or one file. */
public record Login(String user, @Nullable String variable, @Nullable Path file) {
  /** Reads it anew each time, so that a password can change while the collector runs. */
  public String password() throws IOException {
    String password;
    try {
      password =
          file != null
              ? Files.readString(file).replaceAll("\\A\uFEFF|[\r\n]+\\z", "")
              : System.getenv(requireNonNull(variable));
    } catch (IOException e) {
      throw new IOException(
          "the password of "
              + user
              + " cannot be read: "
              + place()
              + " is missing, forbidden or not UTF-8",
          e);
    }
    if (password == null) {
      throw new IOException("the password of " + user + " is missing: set " + place());
    }
    return password;
  }

  /** The password, or empty text if it cannot be had. */
  String passwordOrNothing() {
    try {
      return password();
    } catch (IOException e) {
      return "";
    }
  }

  public String place() {
    return file != null ? "the file " + file : "the environment variable " + variable;
  }
}
