package io.batchledger.system.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * What one release stored and offered, as {@code freeze/freeze.py} took it from that release's own
 * build. A sample is never written again: when a test of it fails, the product is what must change.
 */
record FrozenRelease(Path folder) {
  /** The method source of a test that runs for each release. */
  static final String ALL = "io.batchledger.system.release.FrozenRelease#all";

  static List<FrozenRelease> all() throws IOException {
    Path releases =
        Path.of(
            System.getProperty("project.dir"), "tools/system-tests/src/test/resources/releases");
    try (Stream<Path> folders = Files.list(releases)) {
      return folders.sorted().map(FrozenRelease::new).toList();
    }
  }

  String version() {
    return folder.getFileName().toString();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name));
  }

  /** Unpacks {@code NAME.zip} as the folder {@code NAME} in another, and gives that. */
  Path unpack(String name, Path parent) throws IOException {
    Path target = parent.resolve(name);
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file(name + ".zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = target.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    return target;
  }

  @Override
  public String toString() {
    return "release " + version();
  }
}
