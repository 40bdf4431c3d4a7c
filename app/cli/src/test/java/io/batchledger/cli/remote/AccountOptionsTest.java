package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import io.batchledger.server.Office;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountOptionsTest {
  @TempDir Path folder;

  @Test
  void aCommandThatNoTokenMayGiveActsAsTheAccount() throws IOException {
    assertThat(as("approver", "retry", "--reject").err()).contains("needs an admin");
    assertThat(as("admin", "retry", "--reject").succeeded()).contains("Nothing is parked.");
    assertThat(as("reviewer", "void", "--upload", "no-such-upload", "--reason", "wrong").err())
        .contains("no-such-upload");
  }

  private Run as(String account, String... command) throws IOException {
    URI url = Office.get().stranger.site();
    Path password = Files.writeString(folder.resolve("password"), Office.PASSWORD);
    Stream<Object> options =
        Stream.of("--url", url, "--user", account, "--password-file", password);
    return Run.of(Stream.concat(Stream.of(command), options).toArray());
  }
}
