package io.batchledger.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.failure.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The folder in which one server keeps everything. One process at a time may {@link #lock} it. */
public final class DataFolder {
  private static final String FORMAT = "batchledger-data 1";

  /** Closing any channel to a file drops the whole process's lock, so no second one is opened. */
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private final Path root;

  private DataFolder(Path root) {
    this.root = root;
  }

  /** Makes the folder if it is missing, for its owner alone. Refuses one of a newer release. */
  public static DataFolder prepare(Path root) throws IOException {
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
      if (root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
      }
    }
    DataFolder folder = new DataFolder(root);
    String format = folder.fact("format", FORMAT);
    if (!format.equals(FORMAT)) {
      throw new Failure(
          Failure.WRONG_CALL,
          root
              + " has the format '"
              + format
              + "', which a newer release wrote: run that release or a later one");
    }
    return folder;
  }

  /** The folder as it is, or would be. Nothing is made or checked. */
  public static DataFolder at(Path root) {
    return new DataFolder(root);
  }

  public Path broker() {
    return root.resolve("kafka");
  }

  /** The topology's local state. It can be deleted. */
  public Path state() {
    return root.resolve("state");
  }

  public Path archive() {
    return root.resolve("archive.db");
  }

  public Path accounts() {
    return root.resolve("accounts.db");
  }

  public Path sealKey() {
    return root.resolve("seal.key");
  }

  public Path publicKeys() {
    return root.resolve("public.pem");
  }

  /** Holds uploads while they are read. Emptied at each start. */
  public Path spool() {
    return root.resolve("spool");
  }

  /** Holds the embedded broker's public address while it runs. */
  public Path brokerAddress() {
    return root.resolve("kafka-address");
  }

  /** Holds the server's own settings for the embedded broker while it runs, with their password. */
  Path brokerLogin() {
    return root.resolve("kafka-login");
  }

  /** What Kafka knows this server by, so that after a restart it takes its old place at once. */
  String serverId() throws IOException {
    return fact("server-id", UUID.randomUUID().toString());
  }

  /** Takes the folder until the result is closed or the process ends; empty if another has it. */
  public Optional<Closeable> tryLock() throws IOException {
    Path file = root.toRealPath().resolve("lock");
    if (!LOCKED_HERE.add(file)) {
      return Optional.empty();
    }
    boolean locked = false;
    try {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      if (!locked) {
        channel.close();
        return Optional.empty();
      }
      return Optional.of(
          () -> {
            channel.close();
            LOCKED_HERE.remove(file);
          });
    } finally {
      if (!locked) {
        LOCKED_HERE.remove(file);
      }
    }
  }

  public Closeable lock() throws IOException {
    return tryLock()
        .orElseThrow(
            () ->
                new Failure(
                    Failure.WRONG_CALL,
                    "the data folder "
                        + root
                        + " is in use by another bpr: stop that one, or choose another --data"));
  }

  /** Deletes a file, or a folder with all in it, if it is there. Links are not followed. */
  public static void delete(Path path) throws IOException {
    if (Files.exists(path)) {
      try (Stream<Path> tree = Files.walk(path)) {
        for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(each);
        }
      }
    }
  }

  @Override
  public String toString() {
    return root.toString();
  }

  private String fact(String name, String ifNew) throws IOException {
    Path file = root.resolve(name);
    if (Files.notExists(file) || Files.size(file) == 0) {
      WholeFile.write(file, out -> out.write((ifNew + "\n").getBytes(UTF_8)));
    }
    return Files.readString(file).strip();
  }
}
