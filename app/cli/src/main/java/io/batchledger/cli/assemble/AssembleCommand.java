package io.batchledger.cli.assemble;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.cli.ingest.SourceOptions;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.files.SourceFiles;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.node.NodeSettings;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr assemble}. */
@Command(
    name = "assemble",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Reads plant data, seals a version of each batch in it, and writes the records as XML files. It needs no server.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr assemble batch.jsonl --out records --data ledger",
      "  bpr assemble dryer.csv --as series --batch-column batch_id \\",
      "    --time-column ClockTime --out records",
      "  bpr assemble exports/ --mapping mapping.yaml --close --out records"
    })
public final class AssembleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files or folders of any known format, or - for standard input.")
  private List<String> files;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write every version, and public.pem.")
  private Path out;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Keep the ledger and the seal key here, so that a later run continues the same records.")
  private @Nullable Path data;

  @Option(
      names = "--seal-key",
      paramLabel = "FILE",
      description =
          "The seal key file. Default: seal.key in the data folder, or a key for this run alone.")
  private @Nullable Path sealKey;

  @Mixin private SourceOptions sources;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Mapping mapping = sources.mapping();
    NodeSettings settings =
        new NodeSettings(data, null, Topics.DEFAULT, 0, null, sealKey, 0, 0, Policy.ON_REQUEST);
    try (SourceFiles inputs = sources.files(files);
        Assembly assembly = new Assembly(settings, err)) {
      checkOut();
      int exit = inputs.readAll(mapping, assembly, err);
      if (exit == Failure.WRONG_CALL && !assembly.hasStarted()) {
        return exit;
      }
      assembly.seal();
      return Math.max(exit, assembly.write(out, spec.commandLine().getOut()));
    }
  }

  /** Finds out now, and not after all the work. */
  private void checkOut() throws IOException {
    if (!Files.isDirectory(out)) {
      Files.createDirectories(out);
    }
    if (!Files.isWritable(out)) {
      throw new AccessDeniedException(out.toString());
    }
  }
}
