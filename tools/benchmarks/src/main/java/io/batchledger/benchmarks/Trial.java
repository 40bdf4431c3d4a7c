package io.batchledger.benchmarks;

import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The JVM of one benchmark. */
public final class Trial {
  private Trial() {}

  /** Takes the benchmark's name, its scratch folder and the scale. */
  @SuppressWarnings("CatchAndPrintStackTrace") // Whoever measures wants the whole cause.
  public static void main(String[] args) {
    ProcessHandle.current().parent().ifPresent(Trial::endWith);
    int exit = 0;
    try {
      Benchmarks.named(args[0])
          .run(
              Path.of(args[1]),
              Double.parseDouble(args[2]),
              figure ->
                  System.out.println(
                      figure.measure()
                          + ": "
                          + figure.result()
                          + (figure.target().isEmpty()
                              ? ""
                              : "  [target: " + figure.target() + "]")));
      System.out.println("Peak memory of the process, off-heap included: " + memory("VmHWM"));
    } catch (Exception e) {
      e.printStackTrace();
      exit = Failure.FAILED;
    }
    System.exit(exit);
  }

  /** A figure of this process as Linux reports it, such as VmRSS. */
  static String memory(String name) throws IOException {
    return memory(ProcessHandle.current().pid(), name);
  }

  static String memory(long pid, String name) throws IOException {
    Path status = Path.of("/proc/" + pid + "/status");
    return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith(name + ":"))
            .findFirst()
            .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MiB")
            .orElse("not known on this system");
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static void endWith(ProcessHandle parent) {
    parent
        .onExit()
        .thenRun(
            () -> {
              ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
              Runtime.getRuntime().halt(Failure.FAILED);
            });
  }
}
