package io.batchledger.batchml;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/**
 * What a test needs from outside the project. When it is missing the test is skipped, or fails if
 * the system property {@code required} lists it.
 */
public final class Needs {
  private Needs() {}

  /** A file or folder of the reference material, such as {@code samples/dryer/dryer.csv}. */
  public static Path shared(String relative) {
    Path path = Path.of(System.getProperty("shared.dir", "../../shared"), relative).normalize();
    that("shared", Files.exists(path), path + " is missing");
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    return program(name, name);
  }

  /** The first of these programs on the PATH, known to {@code required} as {@code need}. */
  public static Path program(String need, String... names) {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    Optional<Path> found =
        Stream.of(names)
            .flatMap(name -> Stream.of(name, name + ".exe"))
            .flatMap(name -> Stream.of(folders).map(folder -> Path.of(folder, name)))
            .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
            .findFirst();
    that(need, found.isPresent(), String.join(" or ", names) + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Any other need. */
  public static void that(String need, boolean present, String whatIsMissing) {
    if (present) {
      return;
    }
    if (List.of(System.getProperty("required", "").strip().split("\\s*,\\s*")).contains(need)) {
      Assertions.fail(need + " is required, but " + whatIsMissing);
    }
    Assumptions.abort("needs " + need + ": " + whatIsMissing);
  }
}
