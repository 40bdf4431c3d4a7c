package io.batchledger.node;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.Archive;
import io.batchledger.archive.sql.Database;
import io.batchledger.publish.Cluster;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** All that holds a node's data, open and with nothing running on it. */
public record Storage(
    DataFolder folder, Cluster cluster, Admin admin, Archive archive, Database accounts) {
  /** How long a broker that a running server keeps busy may take to answer. */
  private static final Duration BUSY_BROKER = Duration.ofMinutes(2);

  private record Databases(Archive archive, Database accounts) {}

  /** Locks the data folder, and starts or reaches Kafka. {@code parts} closes it all. */
  public static Storage open(NodeSettings settings, Parts parts) throws IOException {
    DataFolder folder = lockedFolder(settings.data(), parts);
    // The broker spends much of its start waiting, so the databases are opened meanwhile.
    CompletableFuture<Databases> opening =
        CompletableFuture.supplyAsync(() -> databases(settings, folder, parts));
    Cluster cluster;
    try {
      cluster =
          settings.kafka() != null
              ? reach(settings.kafka())
              : GuardedBroker.start(settings, folder, parts);
    } finally {
      opening.handle((opened, thrown) -> true).join();
    }
    try {
      Databases databases = opening.join();
      return new Storage(
          folder, cluster, admin(cluster, parts), databases.archive(), databases.accounts());
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Opens it beside a server that may be running on it, or else as {@link #open} does. */
  public static Storage share(NodeSettings settings, Parts parts) throws IOException {
    DataFolder folder = DataFolder.at(requireNonNull(settings.data()));
    Cluster cluster = settings.kafka();
    if (cluster == null) {
      Optional<Closeable> lock = folder.tryLock();
      if (lock.isPresent()) {
        lock.get().close();
        return open(settings, parts);
      }
      cluster = GuardedBroker.join(folder, settings.topics());
    }
    cluster.awaitReachable(BUSY_BROKER);
    Databases databases = databases(settings, folder, parts);
    return new Storage(
        folder, cluster, admin(cluster, parts), databases.archive(), databases.accounts());
  }

  /** A client that {@code parts} closes without waiting for calls to a cluster that is down. */
  private static Admin admin(Cluster cluster, Parts parts) {
    Admin admin = cluster.admin();
    parts.<AutoCloseable>add(() -> admin.close(Duration.ZERO));
    return admin;
  }

  private static DataFolder lockedFolder(@Nullable Path data, Parts parts) throws IOException {
    Path root = data != null ? data : Files.createTempDirectory("bpr-");
    if (data == null) {
      parts.<AutoCloseable>add(() -> DataFolder.delete(root));
    }
    DataFolder folder = DataFolder.prepare(root);
    parts.add(folder.lock());
    DataFolder.delete(folder.spool());
    GuardedBroker.forget(folder);
    Files.createDirectory(folder.spool());
    return folder;
  }

  private static Databases databases(NodeSettings settings, DataFolder folder, Parts parts) {
    if (settings.db() != null) {
      Database shared = parts.add(Database.postgresql(settings.db()));
      return new Databases(new Archive(shared), shared);
    }
    return new Databases(
        new Archive(parts.add(Database.projection(folder.archive()))),
        parts.add(Database.durable(folder.accounts())));
  }

  private static Cluster reach(Cluster cluster) {
    cluster.checkReachable();
    return cluster;
  }
}
