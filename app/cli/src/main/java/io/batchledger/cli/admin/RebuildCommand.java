package io.batchledger.cli.admin;

import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.backup.Rebuild;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bpr rebuild}. */
@Command(
    name = "rebuild",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description =
        "Makes the archive anew from the ledger. The old one stays until the new one is whole, and accounts stay. Stop every server first.",
    footerHeading = "%nExample:%n",
    footer = "  bpr rebuild --data /var/lib/batchledger")
public final class RebuildCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NodeOptions place;

  @Option(
      names = "--replace",
      description = "Go on even though the archive holds what this ledger does not, and lose that.")
  private boolean replace;

  @Override
  public Integer call() throws IOException {
    String held = Rebuild.run(place.existing(), replace, spec.commandLine().getErr());
    spec.commandLine().getOut().println("The archive holds " + held + ".");
    return 0;
  }
}
