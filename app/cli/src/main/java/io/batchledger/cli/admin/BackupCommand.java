package io.batchledger.cli.admin;

import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.backup.Backup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr backup}. */
@Command(
    name = "backup",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description = {
      "Writes the ledger, the pipeline's state, inputs in flight, accounts and the seal key to one file. Servers may keep running.",
      "The file holds the private key: keep it secret."
    },
    footerHeading = "%nExample:%n",
    footer = "  bpr backup monday.zip --data /var/lib/batchledger")
public final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The file to write. It appears only once it is whole.")
  private Path file;

  @Mixin private NodeOptions place;

  @Override
  public Integer call() throws IOException {
    Backup.write(place.existing(), file);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Wrote %s (%,d bytes). It holds the private seal key: keep it secret.%n",
            file,
            Files.size(file));
    return 0;
  }
}
