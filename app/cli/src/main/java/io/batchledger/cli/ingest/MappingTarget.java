package io.batchledger.cli.ingest;

import io.batchledger.failure.Failure;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The file of {@code --save-mapping}. It is checked before anything is sent, and written after. */
final class MappingTarget {
  private final Path file;

  MappingTarget(Path file, List<String> inputs, boolean watch) {
    this.file = file.toAbsolutePath().normalize();
    Path folder = this.file.getParent();
    if (watch) {
      throw new Failure(
          Failure.WRONG_CALL, "save the mapping first, and then give it to --watch with --mapping");
    } else if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new Failure(
          Failure.WRONG_CALL, file + ": --save-mapping needs a file in a folder that exists");
    } else if (inputs.stream()
            .anyMatch(input -> Path.of(input).toAbsolutePath().normalize().equals(this.file))
        || holdsData(file)) {
      throw new Failure(
          Failure.WRONG_CALL,
          file + ": it is no mapping, and --save-mapping would overwrite it; name another file");
    }
  }

  private static boolean holdsData(Path file) {
    try {
      if (Files.exists(file)) {
        Mapping.load(file);
      }
      return false;
    } catch (RefusedException e) {
      return true;
    }
  }

  /** Writes the mapping unless a file was {@code refused}, and gives the exit code. */
  int save(Mapping mapping, List<Proposal> tables, boolean refused, PrintWriter err)
      throws IOException {
    if (refused || tables.isEmpty()) {
      err.println("no mapping saved, as " + (refused ? "a file was refused" : "no table was read"));
      err.flush();
      return Failure.WRONG_CALL;
    }
    Path part = file.resolveSibling(file.getFileName() + ".part");
    Files.writeString(part, mapping.pinning(tables));
    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    err.println(
        "saved "
            + file
            + "; give it with --mapping, and beside it any --batch ID or --origin, which belong to one file");
    err.flush();
    return 0;
  }
}
