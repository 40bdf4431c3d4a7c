package io.batchledger.cli.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountCommandsTest {
  @TempDir private Path data;

  private Run bpr(Object... arguments) {
    return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--data", data)).toArray());
  }

  @Test
  void accountsAreManagedFromTheCommandLine() {
    assertThat(
            bpr(
                    "user",
                    "add",
                    "qa-2",
                    "--name",
                    "QA reviewer 2",
                    "--role",
                    "reviewer,admin",
                    "--generate")
                .succeeded()
                .strip())
        .matches("\\w{4}(-\\w{4}){3}");
    bpr("user", "role", "qa-2", "approver").succeeded();
    bpr("user", "disable", "qa-2").succeeded();

    assertThat(bpr("user", "list").succeeded())
        .containsPattern("qa-2 +QA reviewer 2 +approver +disabled");
    assertThat(
            bpr("user", "add", "qa-2", "--name", "Another", "--role", "viewer", "--generate")
                .failed(2))
        .contains("never used twice");
    assertThat(bpr("user", "unlock", "nobody").failed(2)).contains("no account 'nobody'");
    assertThat(bpr("user", "policy", "--idle-minutes", "5").succeeded()).contains("5 idle min");
    assertThat(bpr("user", "log").succeeded())
        .containsSubsequence("set policy", "disable account", "set roles", "add account");
  }

  @Test
  void aTokenIsPrintedOnce() {
    String secret = bpr("token", "add", "historian").succeeded().strip();
    bpr("token", "revoke", "historian").succeeded();

    assertThat(secret).startsWith("bpr_");
    assertThat(bpr("token", "list").succeeded()).contains("historian").doesNotContain(secret);
    assertThat(bpr("token", "revoke", "historian").failed(2)).contains("in force");
  }

  @Test
  void aServerForOtherMachinesDoesNotStartUnprotected() throws IOException {
    assertThat(bpr("serve", "--host", "0.0.0.0").failed(2))
        .contains("bpr user add", "--tls-keystore");
    assertThat(
            bpr(
                    "serve",
                    "--tls-keystore",
                    Files.writeString(data.resolve("cert.pem"), "no keystore"))
                .failed(2))
        .contains("cert.pem", "PKCS #12");
  }
}
