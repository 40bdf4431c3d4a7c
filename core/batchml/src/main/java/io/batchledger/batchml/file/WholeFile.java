package io.batchledger.batchml.file;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;

/** Writes a file that is never seen half written: a crash leaves the old content or the new. */
public final class WholeFile {
  /** What a file holds. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private enum Kind {
    ORDINARY,
    PUBLIC,
    SECRET
  }

  private WholeFile() {}

  /** Replaces the file once the content has been written. Makes its folder if that is missing. */
  public static void write(Path file, Content content) throws IOException {
    write(file, Kind.ORDINARY, content);
  }

  /** The same for a file that everyone can read, and that is on the disk when this returns. */
  public static void writePublic(Path file, Content content) throws IOException {
    write(file, Kind.PUBLIC, content);
  }

  /** The same for a file that only its owner can read, from before its first byte is written. */
  public static void writeSecret(Path file, Content content) throws IOException {
    write(file, Kind.SECRET, content);
  }

  private static void write(Path file, Kind kind, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device must not be replaced.
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
      return;
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    Path draft =
        kind == Kind.ORDINARY
            ? folder.resolve("." + UUID.randomUUID() + ".part")
            : Files.createTempFile(folder, ".", ".part");
    try {
      if (kind == Kind.PUBLIC && posix) {
        Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
      } else if (kind == Kind.SECRET && !posix) {
        allowOnlyOwner(draft);
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 65_536)) {
        content.writeTo(out);
      }
      if (kind != Kind.ORDINARY) {
        force(draft, StandardOpenOption.WRITE);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    if (kind != Kind.ORDINARY && posix) {
      force(folder, StandardOpenOption.READ);
    }
  }

  private static void force(Path path, StandardOpenOption mode) throws IOException {
    try (FileChannel channel = FileChannel.open(path, mode)) {
      channel.force(true);
    }
  }

  private static void allowOnlyOwner(Path file) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (view != null) {
      view.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(view.getOwner())
                  .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                  .build()));
    }
  }
}
