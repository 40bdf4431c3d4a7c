package io.batchledger.cli.ingest;

import io.batchledger.failure.Failure;
import io.batchledger.ingest.files.SourceFiles;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.RefusedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags that settle what a file cannot tell. Use it as a picocli mixin. */
public final class SourceOptions {
  @ArgGroup(validate = false, heading = "%nOptions for what a file cannot tell:%n")
  private Flags flags = new Flags();

  /** The mapping file under the flags. A wrong value is a {@link Failure}. */
  public Mapping mapping() {
    try {
      return (flags.mapping == null ? Mapping.NONE : Mapping.load(flags.mapping))
          .with(flags.values)
          .withColumns(flags.columns);
    } catch (RefusedException e) {
      throw new Failure(Failure.WRONG_CALL, e.reason(), e);
    }
  }

  /** The files that arguments name, without the mapping file. Close the result after use. */
  public SourceFiles files(List<String> arguments) {
    return new SourceFiles(arguments, flags.mapping, System.in);
  }

  static final class Flags {
    private final Map<io.batchledger.ingest.source.Option, String> values = new TreeMap<>();

    @Option(
        names = "--mapping",
        paramLabel = "FILE",
        description =
            "These options in YAML, for all files or by pattern, and also columns, skip, lots, tags, limits, words and units.")
    @Nullable Path mapping;

    @Option(
        names = "--column",
        paramLabel = "NAME=ROLE",
        description =
            "The role of a column, such as Tank=equipmentId or Notes=skip. May be repeated.")
    List<String> columns = new ArrayList<>();

    private void set(String key, @Nullable String value) {
      if (value != null) {
        values.put(io.batchledger.ingest.source.Option.named(key).orElseThrow(), value);
      }
    }

    @Option(
        names = "--as",
        paramLabel = "KIND",
        description = "What the rows are: series, results, events or batches.")
    void as(String value) {
      set("as", value);
    }

    @Option(
        names = "--batch",
        paramLabel = "ID",
        description =
            "The batch of all rows. May be a pattern over columns, such as {BatchID}-{UniqueID}.")
    void batch(String value) {
      set("batch", value);
    }

    @Option(
        names = "--batch-column",
        paramLabel = "NAME",
        description = "The column that names the batch.")
    void batchColumn(String value) {
      set("batch-column", value);
    }

    @Option(names = "--equipment", paramLabel = "ID", description = "The equipment of all rows.")
    void equipment(String value) {
      set("equipment", value);
    }

    @Option(names = "--site", paramLabel = "ID", description = "The site of all rows.")
    void site(String value) {
      set("site", value);
    }

    @Option(
        names = "--tag",
        paramLabel = "NAME",
        description = "The tag of readings that name none.")
    void tag(String value) {
      set("tag", value);
    }

    @Option(
        names = "--time-column",
        paramLabel = "NAME",
        description = "The column that holds the time.")
    void timeColumn(String value) {
      set("time-column", value);
    }

    @Option(
        names = "--time-unit",
        paramLabel = "UNIT",
        description =
            "What a time that is a number counts: ms, s, min, h, d, index, or excel for serial dates.")
    void timeUnit(String value) {
      set("time-unit", value);
    }

    @Option(names = "--origin", paramLabel = "TIME", description = "The start of elapsed time.")
    void origin(String value) {
      set("origin", value);
    }

    @Option(
        names = "--zone",
        paramLabel = "ZONE",
        description = "The zone of times that name none, such as Europe/Berlin. Never guessed.")
    void zone(String value) {
      set("zone", value);
    }

    @Option(
        names = "--date-order",
        paramLabel = "ORDER",
        description =
            "dmy, mdy, ymd, or my for a month and a year, where the whole file leaves it open.")
    void dateOrder(String value) {
      set("date-order", value);
    }

    @Option(
        names = "--repeated-hour",
        paramLabel = "WHICH",
        description =
            "first or second, for times in the hour that repeats each autumn where the order of rows does not tell.")
    void repeatedHour(String value) {
      set("repeated-hour", value);
    }

    @Option(
        names = "--decimal",
        paramLabel = "MARK",
        description = "point or comma, where the whole file leaves 1,234 open.")
    void decimal(String value) {
      set("decimal", value);
    }

    @Option(
        names = "--good-quality",
        paramLabel = "CODES",
        description = "The codes of a quality column that mean good, such as 0 or 0,3.")
    void goodQuality(String value) {
      set("good-quality", value);
    }

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "The code page of text that is neither Unicode nor Windows-1252.")
    void encoding(String value) {
      set("encoding", value);
    }

    @Option(
        names = "--separator",
        paramLabel = "CHAR",
        description = "What divides cells: one character, or tab.")
    void separator(String value) {
      set("separator", value);
    }

    @Option(
        names = "--header-row",
        paramLabel = "LINE",
        description = "The line that names the columns, or none.")
    void headerRow(String value) {
      set("header-row", value);
    }

    @Option(
        names = "--sheet",
        paramLabel = "NAME",
        description = "The one sheet of a workbook to read.")
    void sheet(String value) {
      set("sheet", value);
    }

    @Option(
        names = "--section",
        paramLabel = "NUMBER",
        description = "The one table to read, of several that stand below each other.")
    void section(String value) {
      set("section", value);
    }

    @Option(
        names = "--across",
        paramLabel = "WHAT",
        description =
            "batches or samples, for a lab sheet with a row a test and a column for each of them.")
    void across(String value) {
      set("across", value);
    }

    @Option(names = "--partial", description = "Read an export although it looks cut short.")
    void partial(boolean partial) {
      set("partial", partial ? "true" : null);
    }

    @Option(
        names = "--close",
        description = "End these batches, recording that they were closed by hand.")
    void close(boolean close) {
      set("close", close ? "true" : null);
    }
  }
}
