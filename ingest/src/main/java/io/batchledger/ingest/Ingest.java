package io.batchledger.ingest;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.ingest.b2mml.B2mmlFormat;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.json.JsonLines;
import io.batchledger.ingest.source.Format;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.specification.SpecificationFormat;
import io.batchledger.ingest.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads one file of any known format. The format is told by content, never by name. */
public final class Ingest {
  private static final List<Format> FORMATS =
      List.of(new B2mmlFormat(), new SpecificationFormat(), new Tables(), new JsonLines());

  private Ingest() {}

  /**
   * Gives each input of the file to {@code sink}, on this thread, in the file's order. Each has an
   * origin and has passed the input rules; what could not be read arrives as a rejection.
   *
   * @param name what messages and origins call the file, and what a mapping's patterns match
   * @throws RefusedException if the file cannot be read without guessing; nothing was sent then
   */
  public static Summary read(Path file, String name, Mapping options, Consumer<Input> sink)
      throws IOException {
    return read(file, Files.size(file), name, options, sink);
  }

  /**
   * Reads rows that a live source has fetched as one table, whose first row names the columns.
   *
   * @throws RefusedException if they cannot be read without guessing; nothing was sent then
   */
  public static Summary read(Grid rows, Origin origin, Options options, Consumer<Input> sink)
      throws IOException {
    Output out = new Output(origin, options, sink);
    Planner.read(Planner.plan(List.of(new Table(rows, options.ofFetchedRows(), out))));
    return out.finish();
  }

  /** Reads only the first {@code length} bytes, for a file that is still being written. */
  public static Summary read(
      Path file, long length, String name, Mapping options, Consumer<Input> sink)
      throws IOException {
    try {
      Source source = Source.of(file, length, name, options.forFile(name));
      Output out = new Output(source, sink);
      if (source.isBlank()) {
        out.kind("an empty file");
        return out.finish();
      }
      for (Format format : FORMATS) {
        if (format.recognises(source)) {
          format.read(source, out);
          return out.finish();
        }
      }
      if (JsonLines.isJson(source)) {
        throw new RefusedException(
            "this JSON is in no known format; give inputs that each have a kind, an array of flat objects, or an answer of the PI Web API or DeltaV Edge");
      }
      throw new RefusedException(
          "it is in no known format; give JSON Lines, B2MML, a delimited table (see --separator) or an xlsx workbook");
    } catch (RefusedException e) {
      throw e.in(name);
    }
  }
}
