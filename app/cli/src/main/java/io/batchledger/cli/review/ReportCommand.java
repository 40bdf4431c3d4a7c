package io.batchledger.cli.review;

import io.batchledger.cli.options.LetterheadOptions;
import io.batchledger.failure.Failure;
import io.batchledger.reports.Certificate;
import io.batchledger.reports.Report;
import io.batchledger.reports.SealState;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a record's report or its certificate of analysis. */
@Command(
    name = "report",
    description =
        "Writes a record for people, offline, as a PDF or as one HTML file. If the seal is broken, the report says so and it exits 1."
            + " A certificate is written only for an approved version whose seal holds.")
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ViewOptions view;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A name that ends in .pdf or .html.")
  private Path out;

  @Option(
      names = "--as",
      paramLabel = "KIND",
      defaultValue = "report",
      description = "report (the default), or certificate for the certificate of analysis.")
  private String kind;

  @Mixin private LetterheadOptions issuer;

  @Override
  public Integer call() throws IOException {
    if (!kind.matches("report|certificate")) {
      throw new Failure(
          Failure.WRONG_CALL, "--as must be report or certificate, not '" + kind + "'");
    }
    Reports.checkName(out);
    Report report = Reports.of(view.file, view.zone(), issuer.letterhead(), view.keys());
    PrintWriter err = spec.commandLine().getErr();
    Reports.write(kind.equals("report") ? report : certificate(report, err), out);
    err.println("Wrote " + out);
    return view.judge(report.seal(), err);
  }

  private Certificate certificate(Report report, PrintWriter err) {
    Certificate.obstacle(report)
        .ifPresent(
            why -> {
              throw new Failure(Failure.FAILED, view.file + ": " + why);
            });
    if (report.seal().level() != SealState.Level.VERIFIED) {
      err.println("The certificate says that the seal was not checked: give --key public.pem");
    }
    return new Certificate(report);
  }
}
