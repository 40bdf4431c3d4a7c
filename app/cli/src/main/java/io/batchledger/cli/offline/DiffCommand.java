package io.batchledger.cli.offline;

import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Difference;
import io.batchledger.batchml.seal.RecordDiff;
import io.batchledger.cli.print.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr diff}. */
@Command(
    name = "diff",
    description = "Lists the entries that were added, changed or are gone between two records.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr diff B-1001.v1.xml B-1001.v2.xml",
      "",
      "It does not check the seals, so it also shows what was done to an altered record."
    })
public final class DiffCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A.xml", description = "The earlier record.")
  private Path before;

  @Parameters(index = "1", paramLabel = "B.xml", description = "The later record.")
  private Path after;

  private final Map<Difference.Kind, Long> counts = new EnumMap<>(Difference.Kind.class);

  @Override
  public Integer call() throws IOException {
    RecordDiff.compare(XmlFiles.one(before), XmlFiles.one(after), this::show);
    print(
        "Entries: "
            + count(Difference.Kind.ADDED)
            + " added, "
            + count(Difference.Kind.CHANGED)
            + " changed, "
            + count(Difference.Kind.GONE)
            + " gone.");
    return 0;
  }

  private void show(Difference difference) {
    Container container = difference.container();
    if (container != null) {
      counts.merge(difference.kind(), 1L, Long::sum);
    }
    print(
        String.format(
            "%-9s %s",
            difference.kind().name().toLowerCase(Locale.ROOT),
            container == null ? "header" : container.element() + " " + difference.entryId()));
    for (Difference.Field field : difference.fields()) {
      print(
          "            "
              + field.path()
              + ": "
              + shown(field.before())
              + " -> "
              + shown(field.after()));
    }
  }

  private long count(Difference.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  private static String shown(@Nullable String text) {
    return text == null ? "(none)" : Warning.quote(text);
  }

  private void print(String line) {
    spec.commandLine().getOut().println(TextTable.printable(line));
  }
}
