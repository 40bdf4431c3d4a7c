package io.batchledger.cli.export;

import io.batchledger.archive.export.Export;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.Element;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.review.RecordDocument;
import io.batchledger.failure.Failure;
import io.batchledger.remote.ApiClient;
import io.batchledger.reports.SealState;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Exports the latest version of each record as flat tables. */
@Command(
    name = "export",
    sortOptions = false,
    description =
        "Writes batches, phases, events, readings, results, material use and findings as flat tables, from the latest version of each record.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr export --out tables --format parquet --from 2026-03-01",
      "  bpr export demo/records --out tables"
    })
public final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "Record files, or folders of them. Without any, the records come from the server.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the tables.")
  private Path out;

  @Option(
      names = "--format",
      defaultValue = "csv",
      paramLabel = "csv|parquet",
      description = "Default: csv.")
  private Export.Format format;

  @Mixin private Filter filter;
  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    if (!files.isEmpty() && server.isGiven()) {
      throw new Failure(Failure.WRONG_CALL, "give files or --url, not both");
    }
    try (Export export = new Export(out, format)) {
      if (files.isEmpty()) {
        fromServer(export);
      } else {
        fromFiles(export);
      }
      export
          .finish()
          .forEach(
              (file, rows) ->
                  spec.commandLine().getOut().println(file + ": " + Wording.count(rows, "row")));
    }
    return 0;
  }

  private void fromServer(Export export) throws IOException {
    ApiClient api = server.client();
    api.forEach(
        filter.query(),
        version -> {
          try (InputStream in = api.download(version.path("url").asText(), "application/xml")) {
            Files.copy(in, export.scratch(), StandardCopyOption.REPLACE_EXISTING);
          }
          export.add(new RecordFile(export.scratch()));
        });
  }

  private void fromFiles(Export export) throws IOException {
    List<Path> all = new ArrayList<>();
    for (Path given : files) {
      try (Stream<Path> found = Files.walk(given)) {
        found
            .filter(
                file ->
                    !Files.isDirectory(file)
                        && (file.equals(given)
                            || file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")))
            .sorted()
            .forEach(all::add);
      }
    }
    if (all.isEmpty()) {
      throw new Failure(Failure.WRONG_CALL, files.get(0) + ": holds no .xml file");
    }
    Map<String, Long> latest = new HashMap<>();
    for (Path file : all) {
      try (RecordDocument document = RecordDocument.open(file)) {
        document
            .each(EntrySource::header)
            .forEach(
                header -> latest.merge(Summary.idOf(header), Summary.versionOf(header), Math::max));
      }
    }
    for (Path file : all) {
      try (RecordDocument document = RecordDocument.open(file)) {
        boolean used = document.each(record -> addIfLatest(export, record, latest)).contains(true);
        SealState seal = used ? document.seal(null) : SealState.UNSEALED;
        if (seal.broken()) {
          throw new Failure(Failure.FAILED, file + ": " + seal.text() + "; nothing was exported");
        }
      }
    }
  }

  private boolean addIfLatest(Export export, EntrySource record, Map<String, Long> latest)
      throws IOException {
    Element header = record.header();
    boolean wanted =
        latest.remove(Summary.idOf(header), Summary.versionOf(header)) && filter.admits(record);
    if (wanted) {
      export.add(record);
    }
    return wanted;
  }
}
