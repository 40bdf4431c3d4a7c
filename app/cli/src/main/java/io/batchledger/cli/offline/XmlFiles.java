package io.batchledger.cli.offline;

import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Turns a command's arguments into the documents that they name. */
final class XmlFiles {
  private XmlFiles() {}

  /** Each file, and the .xml files under each folder. Fails before any work if one is missing. */
  static List<Path> under(List<Path> arguments) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path argument : arguments) {
      if (!Files.isDirectory(argument)) {
        files.add(one(argument));
        continue;
      }
      try (Stream<Path> tree = Files.walk(argument)) {
        List<Path> found =
            tree.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".xml"))
                .filter(Files::isRegularFile)
                .sorted()
                .toList();
        if (found.isEmpty()) {
          throw new Failure(Failure.WRONG_CALL, argument + " holds no .xml file");
        }
        files.addAll(found);
      }
    }
    return files;
  }

  static Path one(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new Failure(Failure.WRONG_CALL, file + " is a folder; give a file");
    }
    if (Files.notExists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return file;
  }
}
