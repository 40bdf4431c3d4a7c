package io.batchledger.cli.demo;

import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A data folder that the demo keeps its work in. Nothing can be taken off a ledger, so the demo
 * marks a folder as its own, and puts its simulated batches into no other.
 */
record DemoFolder(Path path) {
  /** Takes a folder that is new, empty or the demo's own. */
  static DemoFolder claim(Path path) throws IOException {
    DemoFolder folder = new DemoFolder(path);
    if (!Files.exists(folder.mark())) {
      try (Stream<Path> files = Files.list(Files.createDirectories(path))) {
        if (files.findAny().isPresent()) {
          throw new Failure(
              Failure.WRONG_CALL,
              path + " holds files that are not the demo's: give --data a new or empty folder");
        }
      }
      Files.createFile(folder.mark());
    }
    return folder;
  }

  /** Whether an earlier run got as far as sealing its batches. */
  boolean isFilled() throws IOException {
    return Files.size(mark()) > 0;
  }

  void markFilled() throws IOException {
    Files.writeString(mark(), "This ledger holds the simulated batches of bpr demo.\n");
  }

  private Path mark() {
    return path.resolve("demo.txt");
  }
}
