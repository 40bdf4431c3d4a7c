package io.batchledger.cli.offline;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.grammar.Converter;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr convert}. */
@Command(
    name = "convert",
    description = "Rewrites a B2MML or BatchML document of any version as valid V0600.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr convert old-recipe.xml > recipe.xml",
      "  bpr convert vendor-record.xml --out record.xml --all",
      "",
      "Warnings name, by line, all that was repaired, moved or left out."
    })
public final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "V02, V0400, V0401, V05, V0600 or V0700.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this file, not to standard output.")
  private @Nullable Path target;

  @Option(names = "--all", description = "List every warning, also those that recur word for word.")
  private boolean all;

  @Override
  public Integer call() throws IOException {
    WarningPrinter warnings = new WarningPrinter(file, spec.commandLine().getErr(), all, false);
    try (InputStream in = Files.newInputStream(XmlFiles.one(file))) {
      if (target != null) {
        WholeFile.write(target, out -> Converter.convert(in, out, warnings));
      } else {
        Converter.convert(in, System.out, warnings);
        if (System.out.checkError()) {
          throw new Failure(Failure.FAILED, "standard output did not take the whole document");
        }
      }
    } catch (DocumentException e) {
      throw new Failure(Failure.FAILED, e.in(file), e);
    }
    warnings.finish();
    return 0;
  }
}
