package io.batchledger.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A way to run {@code bpr} as a process of its own, with a heap of 1 GiB. */
record Release(String name, List<String> launcher) {
  /** The variable that names another release's {@code bpr}, to measure beside this one. */
  static final String BASELINE = "BPR_BENCH_BASELINE";

  private static final String HEAP = "-Xmx1g";

  static Release current() {
    return new Release(
        "this release",
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            HEAP,
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow",
            "-Dfile.encoding=UTF-8",
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            "io.batchledger.cli.Main"));
  }

  static Optional<Release> baseline() {
    Optional<String> launcher = Optional.ofNullable(System.getenv(BASELINE));
    if (launcher.isPresent() && !Files.isExecutable(Path.of(launcher.get()))) {
      throw new IllegalArgumentException(BASELINE + ": " + launcher.get() + " is no program");
    }
    return launcher.map(path -> new Release("the baseline", List.of(path)));
  }

  /** Starts a command, whose output goes to a file. It ends with this process at the latest. */
  Process start(Path output, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    // A variable such as BPR_DB would send the load to a ledger that is in use.
    builder.environment().keySet().removeIf(variable -> variable.startsWith("BPR_"));
    builder.environment().remove("BATCHLEDGER_CLASSPATH");
    builder.environment().put("JAVA_OPTS", HEAP);
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    return process;
  }
}
