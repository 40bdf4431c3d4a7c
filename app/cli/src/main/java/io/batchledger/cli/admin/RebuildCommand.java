package io.batchledger.cli.admin;

import io.batchledger.cli.Failure;
import io.batchledger.cli.node.Environment;
import io.batchledger.cli.node.Ledger;
import io.batchledger.cli.node.NodeOptions;
import io.batchledger.cli.node.NodeSettings;
import io.batchledger.cli.node.Offsets;
import io.batchledger.cli.node.Parts;
import io.batchledger.cli.node.Storage;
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
        "Empties the archive and fills it again from the ledger. Accounts stay. Stop every server first.",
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
    NodeSettings settings = place.existing();
    try (Parts parts = new Parts()) {
      Storage storage = Storage.open(settings, parts);
      // A mistyped --kafka or prefix must not cost the last copy of the records.
      if (!new Offsets(storage.admin(), Offsets.PATIENT)
          .topics()
          .contains(settings.topics().ledger())) {
        throw new Failure(
            Failure.WRONG_CALL,
            storage.cluster()
                + " has no topic "
                + settings.topics().ledger()
                + ": check --kafka and --topic-prefix");
      }
      if (settings.kafka() != null) {
        Rebuild.requireNoServer(storage);
      }
      Ledger ledger = Ledger.prepare(storage, 1);
      if (!replace) {
        storage.archive().projection().bind(ledger.id(), ledger.partitions());
        ledger.requireAtLeast(storage.archive().projection().offsets());
      }
      spec.commandLine()
          .getOut()
          .println(
              "The archive holds "
                  + Rebuild.run(storage, ledger, spec.commandLine().getErr())
                  + ".");
    }
    return 0;
  }
}
