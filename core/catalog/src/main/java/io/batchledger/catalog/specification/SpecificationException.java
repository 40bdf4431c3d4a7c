package io.batchledger.catalog.specification;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;

/** A specification is refused. It holds every problem that was found, not only the first. */
public final class SpecificationException extends RuntimeException {
  private final transient List<Problem> problems;

  public SpecificationException(List<Problem> problems) {
    this.problems = problems.stream().sorted(Comparator.comparingLong(Problem::line)).toList();
  }

  public SpecificationException(long line, String cause) {
    this(List.of(new Problem(line, cause)));
  }

  /** By line. */
  public List<Problem> problems() {
    return problems;
  }

  @Override
  public String getMessage() {
    return problems.stream().map(Problem::toString).collect(joining("; "));
  }
}
