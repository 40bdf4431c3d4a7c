package io.batchledger.review;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.lab.Lab;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.procedure.Procedure;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record's lab results as its review judges them, for those who need no more of the review. */
public final class Results {
  /** All that a verdict depends on. */
  public static final Set<Container> BASIS =
      Stream.concat(Criteria.CONTAINERS.stream(), Stream.of(Container.SAMPLES))
          .collect(Collectors.toUnmodifiableSet());

  private Results() {}

  /** Gives each result with its limits and its verdict. It reads no event and no reading. */
  public static void judge(EntrySource record, Consumer<LabResult> results) throws IOException {
    Findings findings = new Findings();
    Coverage.Builder coverage = new Coverage.Builder(findings);
    Criteria criteria = new Criteria(coverage);
    record.forEach(Criteria.CONTAINERS, criteria::add);
    Procedure procedure =
        criteria.recipes.procedure(Criteria.delimiter(record.header()), findings, coverage);
    Lab lab = new Lab(procedure, criteria.requirements(), findings, coverage, results);
    record.forEach(Set.of(Container.SAMPLES), (container, sample) -> lab.add(sample));
  }
}
