package io.batchledger.cli.offline;

import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.validate.Validator;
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
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr validate}. */
@Command(
    name = "validate",
    description = {
      "Says what is wrong with B2MML or BatchML documents, by line.",
      "Beyond the schema it finds dangling links, repeated IDs, an end before its start, and a value that is not of its DataType."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr validate recipe.xml",
      "  bpr validate exports/ --strict",
      "",
      "Exits with 1 if there is an error. Where a document of another version differs",
      "from V0600 in a way that its own version may allow, that is a warning."
    })
public final class ValidateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A document of any version, or a folder of them.")
  private List<Path> files;

  @Option(names = "--all", description = "List every finding, also those that recur word for word.")
  private boolean all;

  @Option(names = "--strict", description = "Exit with 1 for warnings too.")
  private boolean strict;

  @Override
  public Integer call() throws IOException {
    boolean passed = true;
    for (Path file : XmlFiles.under(files)) {
      passed &= validate(file, spec.commandLine().getOut());
    }
    return passed ? 0 : Failure.FAILED;
  }

  private boolean validate(Path file, PrintWriter out) throws IOException {
    WarningPrinter found = new WarningPrinter(file, out, all, true);
    String version = "unreadable";
    try (InputStream in = Files.newInputStream(file)) {
      version = Validator.validate(in, found);
    } catch (DocumentException e) {
      found.accept(new Warning(e.line(), e.reason(), true));
    }
    found.finish();
    boolean clean = found.errors() + found.warnings() == 0;
    String counts =
        Plural.count(found.errors(), "error") + ", " + Plural.count(found.warnings(), "warning");
    out.println(TextTable.printable(file + ": " + version + ", " + (clean ? "valid" : counts)));
    return strict ? clean : found.errors() == 0;
  }
}
