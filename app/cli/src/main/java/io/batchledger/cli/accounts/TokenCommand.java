package io.batchledger.cli.accounts;

import io.batchledger.cli.print.TextTable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr token}. */
@Command(
    name = "token",
    description = "Manages the tokens with which programs read and publish.",
    footerHeading = "%nExample:%n",
    footer = "  export BPR_TOKEN=$(bpr token add historian)")
public final class TokenCommand {
  @Spec private CommandSpec spec;

  @Command(name = "add", description = "Makes a token, and prints it this once.")
  void add(
      @Parameters(paramLabel = "NAME", description = "What the ledger calls its sender.")
          String name,
      @Option(names = "--read-only", description = "It may not publish.") boolean readOnly,
      @Mixin DirectoryOptions store)
      throws IOException {
    store.use(
        (directory, by) ->
            spec.commandLine().getOut().println(directory.tokens().add(name, !readOnly, by)));
  }

  @Command(name = "list", description = "Lists the tokens, without their secrets.")
  void list(@Mixin DirectoryOptions store) throws IOException {
    TextTable table =
        new TextTable(spec.commandLine().getOut(), "TOKEN", "MAY", "MADE", "LAST USED", "REVOKED");
    store.use(
        (directory, by) ->
            directory
                .tokens()
                .all()
                .forEach(
                    token ->
                        table.row(
                            token.name(),
                            token.mayPublish() ? "read,publish" : "read",
                            token.createdAt(),
                            token.usedAt(),
                            token.revokedAt())));
    if (table.finish() == 0) {
      spec.commandLine().getErr().println("There are no tokens.");
    }
  }

  @Command(name = "revoke", description = "Ends a token at once, and for good.")
  void revoke(@Parameters(paramLabel = "NAME") String name, @Mixin DirectoryOptions store)
      throws IOException {
    store.use((directory, by) -> directory.tokens().revoke(name, by));
    spec.commandLine().getErr().println("Revoked " + name + ".");
  }
}
