package io.batchledger.review;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.lab.SpecifiedTest;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.procedure.Recipes;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a record holds to judge its batch by: recipes, and the copy of a specification. */
final class Criteria {
  static final Set<Container> CONTAINERS =
      Set.of(Container.CONTROL_RECIPES, Container.MASTER_RECIPES, SealedSpecification.CONTAINER);

  final Recipes recipes = new Recipes();

  private final Coverage.Builder coverage;
  private @Nullable SealedSpecification sealed;

  Criteria(Coverage.Builder coverage) {
    this.coverage = coverage;
  }

  /** What parts the levels of a step's path in the record with that header. */
  static String delimiter(Element header) {
    return Fields.textOr("\\", header, "Delimiter");
  }

  void add(Container container, Element entry) {
    if (container != SealedSpecification.CONTAINER) {
      recipes.add(entry);
    } else if (SealedSpecification.isCopy(entry)) {
      read(entry);
    }
  }

  Requirements requirements() {

    return sealed == null ? Requirements.NONE : Requirements.of(sealed.specification());
  }

  /** Null, and noted as not checked, if there is no specification. */
  @Nullable Conformance finish(List<SpecifiedTest> tests) {
    if (sealed == null) {
      coverage.notChecked(
          "Required tests, tags, materials and steps: the record holds no specification");
      return null;
    }
    ProductSpecification used = sealed.specification();
    String statement = sealed.statement();
    coverage.checked(statement);
    Severity referenceFor = used.referenceFor() == null ? null : Severity.of(used.referenceFor());
    return new Conformance(
        used.id(), used.version(), used.name(), used.site(), statement, referenceFor, tests);
  }

  private void read(Element entry) {
    String fault = "it holds more than one";
    if (sealed == null) {
      try {
        sealed = SealedSpecification.read(entry);
        return;
      } catch (SpecificationException e) {
        fault = e.getMessage();
      }
    }
    coverage.doubt(
        Draft.unchecked(
                SealedSpecification.ENTRY_ID,
                "specification",
                "The record's specification could not be applied: " + fault + ".")
            .severity(Severity.CRITICAL));
  }
}
