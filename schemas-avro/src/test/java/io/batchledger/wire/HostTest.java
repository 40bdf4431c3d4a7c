package io.batchledger.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class HostTest {
  @Test
  void theMessagesWorkInAnotherProgramAndLeaveItsAvroSettingsAsTheyWere() throws Exception {
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                HostProgram.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8).lines())
        .containsSubsequence(
            "builder: true",
            "codec: true",
            "own decoder: true",
            "datum reader: true",
            "deep copy: true",
            "same validator: true",
            "other classes refused: true",
            "new properties: []");
    assertThat(program.waitFor()).isZero();
  }
}
