package io.batchledger.server.desk;

import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.DocumentException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Verifies a stored version as an auditor would: from the bytes that the server hands out. */
final class SealCheck {
  private SealCheck() {}

  /** What is wrong, or null. */
  static @Nullable String fault(StoredVersion stored, TrustedKeys keys) throws IOException {
    Pipe pipe = Pipe.open();
    CompletableFuture<Void> written =
        CompletableFuture.runAsync(
            () -> write(stored, pipe), task -> new Thread(task, "seal check").start());
    String fault;
    try (InputStream in = Channels.newInputStream(pipe.source())) {
      String hash = new Verifier(keys).verify(in).get(0).seal().hash();
      fault =
          hash.equals(stored.version().getHash())
              ? null
              : "the document is not the one that the ledger names";
    } catch (DocumentException e) {
      fault = e.getMessage();
    }
    try {
      written.join();
    } catch (java.util.concurrent.CompletionException e) {
      // A database that went away says nothing about the seal.
      if (e.getCause() instanceof RuntimeException cause
          && !(cause instanceof UncheckedIOException)) {
        throw cause;
      }
    }
    return fault == null && stored.hasStrayEntries()
        ? "the archive has entries for it that were never sealed"
        : fault;
  }

  private static void write(StoredVersion stored, Pipe pipe) {
    try (OutputStream out =
        new BufferedOutputStream(Channels.newOutputStream(pipe.sink()), 65_536)) {
      stored.unchecked().writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
