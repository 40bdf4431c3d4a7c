package io.batchledger.cli.offline;

import io.batchledger.batchml.seal.Chain;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Verifies documents one by one, and then the chain between them. */
final class Audit {
  private final Verifier verifier;
  private final boolean keyed;
  private final PrintWriter out;
  private final Chain chain = new Chain();
  private long intact;
  private long failures;

  Audit(@Nullable TrustedKeys keys, PrintWriter out) {
    this.verifier = new Verifier(keys);
    this.keyed = keys != null;
    this.out = out;
  }

  /** Prints a line for each version in the document, or one for its fault. */
  List<VerifiedVersion> check(Path file, String name) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      List<VerifiedVersion> versions = verifier.verify(in);
      for (VerifiedVersion version : versions) {
        chain.add(version);
        intact++;
        ok(
            name
                + ": "
                + describe(version)
                + ", "
                + version.entryCount()
                + (version.entryCount() == 1 ? " entry" : " entries"));
      }
      return versions;
    } catch (DocumentException e) {
      fail(e.in(name));
      return List.of();
    }
  }

  void ok(String text) {
    print("OK      " + text);
  }

  void note(String text) {
    print("NOTE    " + text);
  }

  void fail(String problem) {
    failures++;
    print("FAILED  " + problem);
  }

  /** Checks the chain, prints the verdict and gives the exit code. */
  int finish() {
    chain.problems().forEach(problem -> fail("chain: " + problem));
    chain.gaps().forEach(gap -> note(gap + ", so that link was not checked"));
    if (failures > 0) {
      print(
          Plural.count(failures, "check")
              + " failed. `bpr diff` shows how a record differs from a good copy.");
      return Failure.FAILED;
    }
    print(
        Plural.count(intact, "version")
            + " verified: hashes"
            + (chain.isWhole()
                ? (keyed ? ", seals" : "") + " and chain hold."
                : (keyed ? " and seals" : "")
                    + " hold. Earlier versions are missing, so the chain is not proven."));
    if (!keyed) {
      print(KeyOption.NOT_CHECKED);
    }
    return 0;
  }

  static String describe(VerifiedVersion version) {
    return version.id() + " version " + version.version() + ", " + version.status();
  }

  private void print(String line) {
    out.println(TextTable.printable(line));
  }
}
