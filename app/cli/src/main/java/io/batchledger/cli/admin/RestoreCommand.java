package io.batchledger.cli.admin;

import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.backup.Restore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr restore}. */
@Command(
    name = "restore",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description =
        "Puts a backup into a new data folder, or into a Kafka that has no ledger under the prefix, and rebuilds the archive.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr restore monday.zip --data /var/lib/batchledger",
      "  bpr restore monday.zip --kafka k1:9092 --db 'jdbc:postgresql://db/bpr'"
    })
public final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A file that `bpr backup` wrote.")
  private Path file;

  @Mixin private NodeOptions place;

  @Option(
      names = "--replace",
      description =
          "Go on even though the database holds an archive, and lose what that has beyond the backup.")
  private boolean replace;

  @Override
  public Integer call() throws IOException {
    Restore.Outcome restored =
        Restore.run(file, place.settings(), replace, spec.commandLine().getErr());
    spec.commandLine()
        .getOut()
        .println(
            "Restored "
                + restored.held()
                + ", as of "
                + restored.time()
                + ". Start `bpr serve`, and send the inputs since then again.");
    return 0;
  }
}
