package io.batchledger.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.node.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** A Java process on this test's class path, with all that it prints. */
final class Jvm implements AutoCloseable {
  private final Process process;
  private final Queue<String> output = new ConcurrentLinkedQueue<>();
  private final Thread reader;

  Jvm(Map<String, String> environment, String mainClass, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                mainClass));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("BPR_"));
    builder.environment().putAll(environment);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    process = builder.start();
    reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(output::add));
    reader.setUncaughtExceptionHandler((thread, closed) -> {});
    reader.start();
  }

  long pid() {
    return process.pid();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  String output() {
    return String.join("\n", output);
  }

  void awaitOutput(String text) throws Exception {
    Await.until(
        "it prints '" + text + "'",
        () -> {
          boolean alive = reader.isAlive();
          boolean printed = output().contains(text);
          assertThat(printed || alive).as(this::output).isTrue();
          return printed;
        });
  }

  int awaitExit() throws Exception {
    Await.until("the process ends", () -> !process.isAlive() && !reader.isAlive());
    return process.exitValue();
  }

  /** SIGKILL, which gives it no chance to tidy up. */
  void kill() throws Exception {
    assertThat(isAlive()).as(this::output).isTrue();
    process.toHandle().destroyForcibly();
    assertThat(awaitExit()).isEqualTo(128 + 9);
  }

  /** Sends a signal by its name, such as STOP or CONT. */
  void signal(String name) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start().waitFor())
        .isZero();
  }

  /** SIGTERM, as a service manager sends it. */
  void stop() throws Exception {
    process.toHandle().destroy();
    assertThat(awaitExit()).as(this::output).isEqualTo(128 + 15);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
