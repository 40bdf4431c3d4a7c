package io.batchledger.cli.remote;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.failure.Failure;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bpr get}. Here {@code --version} names the record's version, not the release. */
@Command(
    name = "get",
    description = "Prints a version of a record, byte for byte as it was sealed.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr get B-1001 > B-1001.xml",
      "  bpr get B-1001 --version 1 --format pdf --out B-1001.v1.pdf"
    })
public final class GetCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The record: its batch ID, or site:batch.")
  private String recordId;

  @Option(names = "--version", paramLabel = "N", description = "The version. Default: the latest.")
  private @Nullable Integer version;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "xml (the default), json or pdf.")
  private @Nullable String format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this file. It appears only once it is whole.")
  private @Nullable Path file;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    String path = ApiClient.recordPath(recordId) + (version == null ? "" : "/versions/" + version);
    try (InputStream body =
        server.client().download(ApiClient.query(path, "format", format), "application/xml")) {
      if (file != null) {
        WholeFile.write(file, body::transferTo);
      } else {
        body.transferTo(System.out);
        if (System.out.checkError()) {
          throw new Failure(Failure.FAILED, "standard output did not take the whole record");
        }
      }
    }
    return 0;
  }
}
