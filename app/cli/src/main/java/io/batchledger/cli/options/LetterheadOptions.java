package io.batchledger.cli.options;

import io.batchledger.reports.Letterhead;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who issues reports and certificates. */
public final class LetterheadOptions {
  @Option(
      names = "--company",
      paramLabel = "NAME",
      description = "The company that reports and certificates name. Default: BPR_COMPANY.")
  private @Nullable String company = Environment.get("BPR_COMPANY");

  @Option(
      names = "--site",
      paramLabel = "NAME",
      description = "The site that they name, for a record that names none. Default: BPR_SITE.")
  private @Nullable String site = Environment.get("BPR_SITE");

  public Letterhead letterhead() {
    return new Letterhead(company, site);
  }
}
