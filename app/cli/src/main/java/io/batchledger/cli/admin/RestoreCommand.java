package io.batchledger.cli.admin;

import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.backup.Restore;
import java.io.IOException;
import java.io.PrintWriter;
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

  @Option(
      names = "--source-stopped",
      description =
          "Declare that every server had stopped before the backup and has not run since, as in a planned move. Records then get no finding.")
  private boolean sourceStopped;

  @Override
  public Integer call() throws IOException {
    Restore.Outcome restored =
        Restore.run(file, place.settings(), replace, sourceStopped, spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();
    out.println("Restored " + restored.held() + ", as of " + restored.time() + ".");
    out.println(restored.loss());
    if (!sourceStopped) {
      out.println(
          "Lost version numbers will be used again. Each batch that began before now gets a finding in its next version, and checkpoints kept since the backup will not verify.");
    }
    out.println(
        "The restore is in the log and the access log. Start `bpr serve`"
            + (sourceStopped ? "." : ", and send the inputs since then again."));
    return 0;
  }
}
