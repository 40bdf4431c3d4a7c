package io.batchledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.server.SharedServer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command did. */
public record Run(int exit, String out, String err) {
  /** Runs a command in this process. */
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  /** Runs a command with {@code --url} pointing at a server. */
  public static Run at(SharedServer server, Object... arguments) {
    return of(Stream.concat(Stream.of(arguments), Stream.of("--url", server.url())).toArray());
  }

  /** Asserts that it exited with 0, and gives its standard output. */
  public String succeeded() {
    assertThat(exit).as(out + err).isZero();
    return out;
  }

  /** Asserts the exit code and that there is no stack trace, and gives its standard error. */
  public String failed(int code) {
    assertThat(exit).as(out + err).isEqualTo(code);
    assertThat(err).doesNotContain("\tat ");
    return err;
  }
}
