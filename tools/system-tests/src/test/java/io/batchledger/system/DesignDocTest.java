package io.batchledger.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/design.md names the modules and classes that there are. */
class DesignDocTest {
  private static final Path PROJECT = Path.of(System.getProperty("project.dir"));

  @Test
  void theTableListsTheModulesInTheOrderOfTheBuild() throws IOException {
    assertThat(matches("(?m)^\\| `([^`]+)` \\|", section("Modules"))).isEqualTo(modules());
  }

  @Test
  void everyClassOfTheWalkExists() throws IOException {
    List<String> classes = new ArrayList<>();
    for (String module : modules()) {
      Path sources = PROJECT.resolve(module).resolve("src/main/java");
      if (Files.isDirectory(sources)) {
        try (Stream<Path> files = Files.walk(sources)) {
          files.forEach(file -> classes.add(file.getFileName().toString().replace(".java", "")));
        }
      }
    }
    List<String> named = matches("`([A-Z]\\w+)`", section("From a topic to the sealed bytes"));

    assertThat(named).contains("Router", "Sealer");
    assertThat(named.stream().filter(name -> !classes.contains(name))).isEmpty();
  }

  private static List<String> modules() throws IOException {
    return matches("<module>(.*)</module>", Files.readString(PROJECT.resolve("pom.xml")));
  }

  private static String section(String heading) throws IOException {
    String page = Files.readString(PROJECT.resolve("docs/design.md"));
    return matches("(?ms)^## " + heading + "$(.*?)^## ", page).get(0);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
