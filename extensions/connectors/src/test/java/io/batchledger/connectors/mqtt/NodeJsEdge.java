package io.batchledger.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The edge node {@code Plant1/Line1} on npm's sparkplug-client. */
public final class NodeJsEdge implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;

  public NodeJsEdge(String url) throws IOException {
    Path module = Path.of(System.getProperty("project.dir"), "extensions/connectors");
    Path node = Needs.program("node");
    Needs.that(
        "sparkplug-client",
        Files.exists(module.resolve("node_modules/sparkplug-client")),
        "npm ci has not been run in " + module);
    process =
        new ProcessBuilder(
                node.toString(), module.resolve("src/test/node/edge.cjs").toString(), url)
            .redirectErrorStream(true)
            .start();
    answers = process.inputReader(UTF_8);
    expect("connected");
  }

  /**
   * Publishes metrics, given as JSON with single quotes, and waits until they are sent.
   *
   * @param type NBIRTH, DBIRTH, DDATA or DDEATH, of the device R101; or SKIP, which only uses up a
   *     number
   */
  public void publish(String type, long time, String metrics) throws IOException {
    process
        .getOutputStream()
        .write(
            ("['" + type + "', " + time + ", [" + metrics + "]]\n")
                .replace('\'', '"')
                .getBytes(UTF_8));
    process.getOutputStream().flush();
    expect("sent");
  }

  public void expect(String line) throws IOException {
    assertThat(answers.readLine()).isEqualTo(line);
  }

  /** Kills it, so that the broker publishes its will. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
