package io.batchledger.cli.offline;

import io.batchledger.batchml.grammar.Warning;
import io.batchledger.cli.print.TextTable;
import io.batchledger.input.text.Plural;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Prints a file's warnings by line. One that recurs word for word is printed a few times and then
 * counted, so that a thousand empty dates do not hide the one lost value.
 */
final class WarningPrinter implements Consumer<Warning> {
  private static final int REPEATS_SHOWN = 3;
  private static final int HELD = 10_000;

  private final Path file;
  private final PrintWriter out;
  private final boolean all;
  private final boolean graded;
  private final List<Warning> held = new ArrayList<>();
  private final Map<String, Long> repeats = new LinkedHashMap<>();
  private long errors;
  private long warnings;

  /** With {@code graded}, faults are called errors. */
  WarningPrinter(Path file, PrintWriter out, boolean all, boolean graded) {
    this.file = file;
    this.out = out;
    this.all = all;
    this.graded = graded;
  }

  @Override
  public void accept(Warning warning) {
    held.add(warning);
    if (held.size() == HELD) {
      flush();
    }
  }

  /** Prints what is left. The counts are complete afterwards. */
  void finish() {
    flush();
    repeats.forEach(
        (message, count) -> {
          if (count > REPEATS_SHOWN) {
            print(
                file
                    + ": "
                    + message
                    + " ("
                    + Plural.count(count - REPEATS_SHOWN, "more time")
                    + "; --all lists them)");
          }
        });
  }

  long errors() {
    return errors;
  }

  long warnings() {
    return warnings;
  }

  private void flush() {
    held.sort(Comparator.comparingInt(Warning::line));
    for (Warning warning : held) {
      boolean error = graded && warning.fault();
      errors += error ? 1 : 0;
      warnings += error ? 0 : 1;
      String message = (error ? "error: " : "warning: ") + warning.message();
      boolean counted = !all && (repeats.size() < HELD || repeats.containsKey(message));
      if (!counted || repeats.merge(message, 1L, Long::sum) <= REPEATS_SHOWN) {
        print(file + ":" + warning.line() + ": " + message);
      }
    }
    held.clear();
  }

  private void print(String line) {
    out.println(TextTable.printable(line));
  }
}
