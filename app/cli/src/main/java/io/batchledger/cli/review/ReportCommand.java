package io.batchledger.cli.review;

import io.batchledger.reports.SealState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a record's report. */
@Command(
    name = "report",
    description =
        "Writes a record for people, offline, as a PDF or as one HTML file. If the seal is broken, the report says so and it exits 1.")
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ViewOptions view;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A name that ends in .pdf or .html.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    SealState seal = Reports.write(view.file, out, view.zone(), view.keys()).seal();
    spec.commandLine().getErr().println("Wrote " + out);
    return view.judge(seal, spec.commandLine().getErr());
  }
}
