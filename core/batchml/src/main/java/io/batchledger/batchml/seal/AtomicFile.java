package io.batchledger.batchml.seal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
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

/** Replaces a small file so that a crash leaves the old content or the new, never a part. */
final class AtomicFile {
  private AtomicFile() {}

  /** Only the owner can read the file, from before its first byte is written. */
  static void writeSecret(Path file, String text) throws IOException {
    write(file, text, true);
  }

  static void writePublic(Path file, String text) throws IOException {
    write(file, text, false);
  }

  private static void write(Path file, String text, boolean secret) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    Path draft = Files.createTempFile(folder, ".draft", null);
    try {
      if (posix) {
        Files.setPosixFilePermissions(
            draft, PosixFilePermissions.fromString(secret ? "rw-------" : "rw-r--r--"));
      } else if (secret) {
        allowOnlyOwner(draft);
      }
      Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    if (posix) {
      try (FileChannel entries = FileChannel.open(folder)) {
        entries.force(true);
      }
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
