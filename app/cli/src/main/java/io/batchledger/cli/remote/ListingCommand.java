package io.batchledger.cli.remote;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that prints one of the server's lists, as a table or as a JSON array. */
abstract class ListingCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServerOptions server;

  @Option(names = "--json", description = "Print a JSON array, one item a line, with every field.")
  private boolean json;

  /** The route with its query. */
  abstract String path();

  /** The JSON fields that the table shows, each as {@code HEADING=field}. */
  abstract List<String> columns();

  /** What to say of an empty list. */
  abstract String none();

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      printJson(out);
    } else if (printTable(out) == 0) {
      spec.commandLine().getErr().println(none());
    }
    return 0;
  }

  private void printJson(PrintWriter out) throws IOException {
    AtomicBoolean started = new AtomicBoolean();
    server
        .client()
        .forEach(path(), item -> out.print((started.getAndSet(true) ? ",\n" : "[\n") + item));
    out.println(started.get() ? "\n]" : "[]");
  }

  private long printTable(PrintWriter out) throws IOException {
    List<String[]> columns = columns().stream().map(column -> column.split("=", 2)).toList();
    TextTable table =
        new TextTable(out, columns.stream().map(column -> column[0]).toArray(String[]::new));
    server
        .client()
        .forEach(
            path(),
            item -> table.row(columns.stream().map(column -> cell(item, column[1])).toArray()));
    return table.finish();
  }

  private static @Nullable String cell(JsonNode item, String field) {
    if (item.path(field).isArray()) {
      return item.path(field).valueStream().map(JsonNode::asText).collect(joining(", "));
    }
    String text = item.path(field).asText(null);
    return text != null && field.endsWith("At") ? text.replaceFirst("\\.\\d+Z$", "Z") : text;
  }
}
