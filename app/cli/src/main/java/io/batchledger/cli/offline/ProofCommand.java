package io.batchledger.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.seal.InclusionProof;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr proof}. */
@Command(
    name = "proof",
    description = "Proves that one entry is in a sealed version, without handing over the record.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr proof create B-1001.v2.xml sample/S-1 > proof.json",
      "  bpr proof verify proof.json --key public.pem"
    })
public final class ProofCommand {
  @Spec private CommandSpec spec;

  @Command(
      name = "create",
      description = "Prints a proof as JSON. It discloses the entry and the record's header.")
  void create(
      @Parameters(paramLabel = "FILE", description = "A sealed record.") Path file,
      @Parameters(paramLabel = "ENTRY", description = "The entry's EntryID.") String entryId)
      throws IOException {
    try (InputStream in = Files.newInputStream(XmlFiles.one(file))) {
      spec.commandLine().getOut().println(InclusionProof.of(in, entryId).toJson());
    } catch (DocumentException e) {
      throw new Failure(Failure.FAILED, e.in(file), e);
    }
  }

  @Command(name = "verify", description = "Checks a proof, and prints the entry that it proves.")
  void verify(
      @Parameters(paramLabel = "PROOF", description = "What `proof create` printed.") Path file,
      @Mixin KeyOption key)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    try (InputStream in = Files.newInputStream(XmlFiles.one(file))) {
      InclusionProof proof = InclusionProof.parse(in);
      VerifiedVersion version = proof.check(key.read());
      out.println(TextTable.printable("OK      this entry is in " + Audit.describe(version) + ":"));
      ByteArrayOutputStream entry = new ByteArrayOutputStream();
      Document.write(Xml.parse(proof.entry().getBytes(UTF_8)), entry);
      entry.toString(UTF_8).lines().skip(1).map(TextTable::printable).forEach(out::println);
      if (!version.sealChecked()) {
        out.println(KeyOption.NOT_CHECKED);
      }
    } catch (DocumentException e) {
      throw new Failure(Failure.FAILED, e.in(file), e);
    }
  }
}
