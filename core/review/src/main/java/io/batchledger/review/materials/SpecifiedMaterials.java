package io.batchledger.review.materials;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.limits.Verdict;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the specification's materials were consumed, and holds their totals to its limits.
 */
final class SpecifiedMaterials {
  private final Requirements requirements;
  private final Map<String, Requirement> items = new HashMap<>();
  private final Map<String, Total> totals = new HashMap<>();

  SpecifiedMaterials(Requirements requirements) {
    this.requirements = requirements;
    requirements.materials().forEach(item -> items.put(Fields.fold(item.name()), item));
  }

  /** The item for a material that was consumed. */
  @Nullable Requirement itemFor(MaterialUse use) {
    return use.direction() == MaterialUse.Direction.CONSUMED
        ? items.get(Fields.fold(use.material()))
        : null;
  }

  void add(MaterialUse use) {
    Requirement item = itemFor(use);
    if (item != null) {
      totals.computeIfAbsent(Fields.fold(item.name()), unused -> new Total(item.unit())).add(use);
    }
  }

  /** While the batch is seen to run, more may be charged, so no total is judged. */
  void finish(boolean running, Findings findings, Coverage.Builder coverage) {
    for (Requirement item : requirements.materials()) {
      Total total = totals.get(Fields.fold(item.name()));
      if (total == null || (total.isSound() && total.amount().signum() <= 0 && !item.hasLimits())) {
        if (item.required()) {
          findings.add(
              requirements.missing(Kind.INCOMPLETE, "material", item, "was never charged"));
        }
      } else if (item.hasLimits() && !running) {
        check(item, total, findings, coverage);
      }
    }
    coverage.checked(items.size(), "specified material", "for being charged, and in what amount");
  }

  private void check(Requirement item, Total total, Findings findings, Coverage.Builder coverage) {
    Expectation limits = Expectation.of(item);
    String name = Requirements.title(item);
    String subject = "specified/material/" + item.name();
    if (total.judge(limits, name, subject, item.critical(), coverage) == Verdict.FAIL) {
      String text =
          total.text()
              + " of "
              + name
              + " was consumed, outside "
              + limits.describe()
              + " ("
              + requirements.source()
              + ").";
      findings.add(
          new Draft(Kind.OUT_OF_LIMIT, total.lastEntry(), text)
              .about(subject)
              .at(total.first().time())
              .facts(total.text(), limits.fact())
              .criticalIf(item.critical()));
    } else if (limits.passesByRounding(total.amount().toPlainString(), total.unit())) {
      coverage.keptOut(
          new KeptOut(
              name, limits.describe(), "decimals " + item.decimals(), 1, "total", total.text()));
    }
  }
}
