package io.batchledger.archive.export;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.record.EntrySource;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.Rows;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.series.Reading;
import io.batchledger.review.series.Tag;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams records into one file for each table. The files replace earlier ones only once all are
 * whole.
 */
public final class Export implements Rows, Closeable {
  public enum Format {
    CSV,
    PARQUET
  }

  private final Path folder;
  private final Path drafts;
  private final String extension;
  private final Map<String, TableFile> files = new LinkedHashMap<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private String recordId = "";

  public Export(Path folder, Format format) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.drafts = Files.createTempDirectory(folder, ".export-");
    this.extension = "." + format.name().toLowerCase(Locale.ROOT);
    for (ExportTable<?> table : ExportTables.ALL) {
      Path file = drafts.resolve(table.name() + extension);
      files.put(
          table.name(),
          format == Format.CSV ? new CsvFile(table, file) : new ParquetFile(table, file));
      counts.put(table.name(), 0L);
    }
  }

  /** A file that is deleted with the drafts. */
  public Path scratch() {
    return drafts.resolve("record.xml");
  }

  public void add(EntrySource record) throws IOException {
    recordId = Summary.idOf(record.header());
    Review review = Reviewer.review(record, this);
    write(ExportTables.BATCHES, review);
    review
        .findings()
        .forEach(
            finding ->
                write(
                    ExportTables.FINDINGS,
                    new ExportTables.Judged(
                        finding,
                        review.dispositions(finding).stream().reduce((first, later) -> later))));
  }

  /** Puts the files in place, and gives the rows of each. */
  public Map<Path, Long> finish() throws IOException {
    closeFiles();
    Map<Path, Long> written = new LinkedHashMap<>();
    for (Map.Entry<String, Long> table : counts.entrySet()) {
      String name = table.getKey() + extension;
      written.put(
          Files.move(
              drafts.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING),
          table.getValue());
    }
    return written;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> left = Files.list(drafts)) {
      closeFiles();
      for (Path file : left.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(drafts);
  }

  @Override
  public void event(PlantEvent event) {
    write(ExportTables.EVENTS, event);
  }

  @Override
  public void span(Span span) {
    write(ExportTables.PHASES, span);
  }

  @Override
  public void reading(Tag tag, Reading reading) {
    write(ExportTables.READINGS, new ExportTables.TagReading(tag, reading));
  }

  @Override
  public void result(LabResult result) {
    write(ExportTables.RESULTS, result);
  }

  @Override
  public void material(MaterialUse use) {
    write(ExportTables.MATERIAL_USE, use);
  }

  private <T> void write(ExportTable<T> table, T row) {
    List<@Nullable Object> values = new ArrayList<>(table.columns().size());
    table.columns().forEach(column -> values.add(column.value().apply(row)));
    try {
      requireNonNull(files.get(table.name())).write(recordId, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    counts.merge(table.name(), 1L, Long::sum);
  }

  private void closeFiles() throws IOException {
    for (String name : List.copyOf(files.keySet())) {
      requireNonNull(files.remove(name)).close();
    }
  }
}
