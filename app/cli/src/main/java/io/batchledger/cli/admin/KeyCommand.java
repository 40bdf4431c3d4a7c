package io.batchledger.cli.admin;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.StoreOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.node.DataFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bpr key}. It works on the key file alone; running servers follow that. */
@Command(
    name = "key",
    description = "Creates, lists and rotates the seal key.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr key create --seal-key seal.key",
      "  bpr key rotate --data /var/lib/batchledger",
      "  bpr key public > public.pem"
    })
public final class KeyCommand {
  @Spec private CommandSpec spec;

  static final class Place {
    @Option(
        names = "--data",
        paramLabel = "DIR",
        description = "The server's data folder. Default: BPR_DATA, or bpr-data.")
    private @Nullable Path data;

    @Option(
        names = "--seal-key",
        paramLabel = "FILE",
        description = "The key file. Default: BPR_SEAL_KEY, or seal.key in the data folder.")
    private @Nullable Path file;

    Path file() {
      String named = data == null ? Environment.get("BPR_SEAL_KEY") : null;
      return file != null
          ? file
          : named != null
              ? Path.of(named)
              : DataFolder.at(requireNonNullElse(data, StoreOptions.defaultData())).sealKey();
    }
  }

  @Command(
      name = "create",
      description = "Makes a key file that only its owner can read, for servers to share.")
  void create(@Mixin Place place) throws IOException {
    Path file = place.file();
    if (Files.exists(file)) {
      throw new Failure(
          Failure.WRONG_CALL, file + " exists already; `bpr key rotate` replaces its key");
    }
    out()
        .println(
            "Made key "
                + KeyRing.openOrCreate(file, Instant.now()).current().id()
                + " in "
                + file
                + ". Back it up: the ledger cannot go on without it.");
  }

  @Command(name = "list", description = "Lists the succession of keys, oldest first.")
  void list(@Mixin Place place) throws IOException {
    KeyRing ring = KeyRing.read(place.file());
    TextTable table = new TextTable(out(), "KEY", "SINCE", "SIGNED BY", "STATE");
    for (KeyLink link : ring.succession()) {
      table.row(
          link.keyId(),
          link.time().truncatedTo(ChronoUnit.SECONDS),
          requireNonNullElse(link.previousKeyId(), "itself"),
          link.keyId().equals(ring.current().id()) ? "current" : "retired");
    }
    table.finish();
  }

  @Command(
      name = "public",
      description = "Prints every public key so far as PEM, for `bpr verify --key`.")
  void printPublic(@Mixin Place place) throws IOException {
    out().print(KeyRing.read(place.file()).publicKeys().pem());
  }

  @Command(
      name = "rotate",
      description =
          "Replaces the key with a new one that the old one signs. The old private key is destroyed.")
  void rotate(@Mixin Place place) throws IOException {
    String id = KeyRing.rotate(place.file(), Instant.now()).current().id();
    out()
        .println(
            "The key in "
                + place.file()
                + " is now "
                + id
                + ". A running server takes it up within seconds.");
    out().println("Copy the file to every other server, and make a new backup.");
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
