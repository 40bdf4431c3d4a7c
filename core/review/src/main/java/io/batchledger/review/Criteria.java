package io.batchledger.review;

import io.batchledger.review.lab.SpecifiedTest;
import java.util.List;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.findings.Severity;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.limits.Requirements;
import java.util.Set;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.review.procedure.Recipes;
import org.jspecify.annotations.Nullable;
import io.batchledger.review.findings.Draft;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.batchml.record.Container;

/** What a record holds to judge its batch by: recipes, and the copy of a specification. */
final class Criteria {
  static final Set<Container> CONTAINERS =
      Set.of(Container.CONTROL_RECIPES, Container.MASTER_RECIPES, SealedSpecification.CONTAINER);

  final Recipes recipes = new Recipes();
  private final @Nullable ProductSpecification draft;
  private final Coverage.Builder coverage;
  private @Nullable SealedSpecification sealed;

  /** A draft, if there is one, takes the place of the record's own specification. */
  Criteria(@Nullable ProductSpecification draft, Coverage.Builder coverage) {
    this.draft = draft;
    this.coverage = coverage;
  }

  void add(Container container, Element entry) {
    if (container != SealedSpecification.CONTAINER) {
      recipes.add(entry);
    } else if (draft == null && SealedSpecification.isCopy(entry)) {
      read(entry);
    }
  }

  Requirements requirements() {
    if (draft != null) {
      return Requirements.of(draft, "record");
    }
    return sealed == null ? Requirements.NONE : Requirements.of(sealed.specification(), SealedSpecification.ENTRY_ID);
  }

  /** Null, and noted as not checked, if there is no specification. */
  @Nullable Conformance finish(List<SpecifiedTest> tests) {
    ProductSpecification used = draft != null || sealed == null ? draft : sealed.specification();
    if (used == null) {
      coverage.notChecked("Required tests, tags, materials and steps: the record holds no specification");
      return null;
    }
    String statement = sealed != null ? sealed.statement() : "A draft of specification " + used.title() + ".";
    coverage.checked(statement);
    Severity referenceFor = used.referenceFor() == null ? null : Severity.of(used.referenceFor());
    return new Conformance(used.id(), used.version(), used.name(), used.site(), statement, referenceFor, tests);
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
        Draft.unchecked(SealedSpecification.ENTRY_ID, "specification", "The record's specification could not be applied: " + fault + ".")
            .severity(Severity.CRITICAL));
  }
}
