package io.batchledger.connectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.ingest.source.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesFileTest {
  @TempDir Path folder;

  /** The manual's own examples, as one file. */
  private static String examples() throws IOException {
    return Pattern.compile("(?s)```yaml\n(.*?)```")
        .matcher(Files.readString(Path.of(System.getProperty("project.dir"), "docs/collector.md")))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @Test
  void readsTheManualsExamples() throws IOException {
    assertThat(new Collecting(folder, examples()).config().sources())
        .extracting(source -> source.settings().kind())
        .containsExactly("SQL", "PI Web API", "MQTT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      https://pi | http://pi | say security: none
      ssl://broker | tcp://broker | say security: none
      db/lims | db/lims?sslmode=require | say security: none
      jdbc:postgresql | jdbc:mysql | say security: none
      db/lims | db/lims?password=hunter2 | must hold no credentials
      https://pi | https://me:hunter2@pi | must hold no credentials
      passwordEnv: LIMS_PASSWORD | password: hunter2 | use passwordEnv
      name: pi | name: LIMS | another source too
      :cursor | 0 | must be a SELECT with :cursor
      ORDER BY id | ORDER BY id LIMIT 100 | must not limit its rows
      Europe/Berlin | Mars | must be a zone
      every: 10s | evry: 10s | is no key here
      00:00:00Z | 00:00:00 | a time with its zone
      Plant1/# | Plant1/DDATA/# | all messages of its edge nodes
      inputs/# | #/inputs | is no topic filter
      """)
  void namesTheLineAndTheCauseButNoSecret(String right, String wrong, String cause)
      throws IOException {
    String text = examples();
    long line = text.substring(0, text.indexOf(right) + 1).lines().count();
    assertThatThrownBy(new Collecting(folder, text.replace(right, wrong))::config)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("plant.yaml, line " + line + ": ")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2");
  }
}
