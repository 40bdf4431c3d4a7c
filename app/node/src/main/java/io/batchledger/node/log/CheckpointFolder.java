package io.batchledger.node.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.xml.DocumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one file for each UTC day, with that day's latest checkpoint. A file is replaced only by a
 * checkpoint that extends it. After a restore the old one is evidence, so it stays beside the new.
 */
final class CheckpointFolder implements CheckpointDuty.Job {
  private final LedgerLog log;
  private final Path folder;
  private final Clock clock;
  private @Nullable Path lastFile;
  private String lastWritten = "";

  CheckpointFolder(LedgerLog log, Path folder, Clock clock) {
    this.log = log;
    this.folder = folder;
    this.clock = clock;
  }

  @Override
  public void look() throws IOException {
    LocalDate day = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    String state = log.lastSeen().map(seen -> day + " " + seen).orElse(null);
    if (state == null
        || (state.equals(lastWritten) && lastFile != null && Files.exists(lastFile))) {
      return;
    }
    Path file = folder.resolve(day + ".checkpoint");
    for (int number = 2; !mayReplace(file); number++) {
      file = folder.resolve(day + "." + number + ".checkpoint");
    }
    byte[] note = log.checkpoint().getBytes(UTF_8);
    WholeFile.writePublic(file, out -> out.write(note));
    lastFile = file;
    lastWritten = state;
  }

  private boolean mayReplace(Path file) throws IOException {
    try {
      return !Files.exists(file)
          || log.startsWith(Checkpoint.open(new String(Files.readAllBytes(file), UTF_8), null));
    } catch (DocumentException e) {
      return false;
    }
  }
}
