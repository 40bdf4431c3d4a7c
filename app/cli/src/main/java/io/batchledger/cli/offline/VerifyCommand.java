package io.batchledger.cli.offline;

import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.remote.ArchiveAudit;
import io.batchledger.failure.Failure;
import io.batchledger.node.audit.AuditTrust;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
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
    description =
        "Checks records' hashes and seals, and the chain between the versions given. With --url, also holds the archive to its log.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr verify out/*.xml --key out/public.pem",
      "  bpr verify out --key out/public.pem",
      "  bpr verify B-1001.v3.zip --key public.pem",
      "  bpr verify --url https://ledger.example.com --key public.pem \\",
      "    --checkpoint monday.checkpoint",
      "",
      "Exits with 0 if all holds, and with 1 if anything was altered."
    })
public final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "A record, a Show that holds records, a folder of them, or an evidence zip.")
  private List<Path> files = List.of();

  @Mixin private KeyOption key;
  @Mixin private LogOptions log;
  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    if (files.isEmpty() != server.isGiven()) {
      throw new Failure(
          Failure.WRONG_CALL, "give either files, or --url to audit a server's archive");
    }
    if (server.isGiven()) {
      return auditServer();
    }
    if (log.isGiven()) {
      throw new Failure(Failure.WRONG_CALL, "--checkpoint and --timestamp-ca need --url");
    }
    TrustedKeys keys = key.read();
    List<Path> evidence = new ArrayList<>();
    List<Path> documents = new ArrayList<>();
    for (Path file : files) {
      (EvidenceAudit.isEvidence(file) ? evidence : documents).add(file);
    }
    Audit audit = new Audit(keys, spec.commandLine().getOut());
    for (Path file : XmlFiles.under(documents)) {
      audit.check(file, file.toString());
    }
    for (Path zip : evidence) {
      EvidenceAudit.check(zip, keys, audit);
    }
    return audit.finish();
  }

  private int auditServer() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    ApiClient client = server.client();
    TrustedKeys keys = key.read();
    AuditTrust trust = log.with(keys != null ? keys : ArchiveAudit.keysOf(client));
    int exit = ArchiveAudit.run(client, trust, spec.commandLine().getOut(), err);
    if (keys == null) {
      err.println(
          "The seals were checked with the keys that this server gave. To rule out a forged archive, give your own copy with --key.");
    }
    return exit;
  }
}
