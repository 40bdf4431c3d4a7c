package io.batchledger.ingest.specification;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.Problem;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.ReadSpecification;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The specifications of one file. If any has a mistake, none is sent. */
public final class FileSpecifications {
  /** What a file is taken for if it holds specifications and nothing else. */
  public static final String KIND = "a product specification";

  private static final int MOST_PROBLEMS_SHOWN = 20;

  private final Options options;
  private final List<ReadSpecification> all = new ArrayList<>();

  public FileSpecifications(Options options) {
    this.options = options;
  }

  /**
   * Reads a table, if its rows are the items of specifications.
   *
   * @return false for a table of anything else
   */
  public boolean take(Grid grid) throws IOException {
    SpecificationTable table = SpecificationTable.find(grid, options);
    if (table != null) {
      add(table::read);
    }
    return table != null;
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public void sendTo(Output out) {
    for (ReadSpecification read : all) {
      ProductSpecification one = read.specification();
      out.kind(KIND);
      out.note(
          one.title()
              + " for "
              + String.join(", ", one.products())
              + ", with "
              + Plural.count(one.requirements().size(), "item"));
      out.send(read.versionLine(), SpecificationInputs.of(one));
    }
  }

  void add(Supplier<List<ReadSpecification>> reading) {
    try {
      for (ReadSpecification next : reading.get()) {
        all.forEach(earlier -> requireApart(next, earlier));
        all.add(next);
      }
    } catch (SpecificationException e) {
      throw refusal(e.problems());
    }
  }

  private static void requireApart(ReadSpecification next, ReadSpecification earlier) {
    ProductSpecification one = next.specification();
    ProductSpecification other = earlier.specification();
    if (one.id().equals(other.id()) && one.version().equals(other.version())) {
      throw new RefusedException(
          next.versionLine(),
          one.title() + " stands twice, first on line " + earlier.versionLine());
    }
    Optional<String> clash = Precedence.clash(one, other);
    if (clash.isPresent()) {
      throw new RefusedException(
          next.claimLine(),
          clash.get()
              + " on line "
              + earlier.claimLine()
              + "; give one of them another effective date");
    }
  }

  private static RefusedException refusal(List<Problem> problems) {
    StringBuilder reason = new StringBuilder(problems.get(0).cause());
    problems.stream()
        .limit(MOST_PROBLEMS_SHOWN)
        .skip(1)
        .forEach(more -> reason.append(". Also ").append(more));
    if (problems.size() > MOST_PROBLEMS_SHOWN) {
      reason
          .append(". And ")
          .append(Plural.count(problems.size() - MOST_PROBLEMS_SHOWN, "more mistake"));
    }
    return new RefusedException(problems.get(0).line(), reason.toString());
  }
}
