package io.batchledger.cli.offline;

import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.remote.ArchiveAudit;
import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr verify}. */
@Command(
    name = "verify",
    description = "Checks records' hashes and seals, and the chain between the versions given.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr verify out/*.xml --key out/public.pem",
      "  bpr verify out --key out/public.pem",
      "  bpr verify --url https://ledger.example.com --key public.pem",
      "",
      "Exits with 0 if all holds, and with 1 if anything was altered."
    })
public final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "A record, a Show that holds records, or a folder of them.")
  private List<Path> files = List.of();

  @Mixin private KeyOption key;
  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    if (files.isEmpty() != server.isGiven()) {
      throw new Failure(
          Failure.WRONG_CALL, "give either files, or --url to audit a server's archive");
    }
    if (server.isGiven()) {
      return ArchiveAudit.run(
          server.client(), key.read(), spec.commandLine().getOut(), spec.commandLine().getErr());
    }
    Audit audit = new Audit(key.read(), spec.commandLine().getOut());
    for (Path file : XmlFiles.under(files)) {
      audit.check(file);
    }
    return audit.finish();
  }
}
