package io.batchledger.review.limits;

import io.batchledger.catalog.specification.AlarmRule;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.Requirement;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Kind;
import java.util.List;

/**
 * What the product's specification asks of a batch. With no specification, it asks nothing.
 *
 * @param source for people, such as "SPEC-19 version 1"
 */
public record Requirements(
    String source,
    List<Requirement> tests,
    List<Requirement> tags,
    List<Requirement> materials,
    List<Requirement> steps,
    List<AlarmRule> alarms) {
  public static final Requirements NONE =
      new Requirements("", List.of(), List.of(), List.of(), List.of(), List.of());

  public static Requirements of(ProductSpecification specification) {
    return new Requirements(
        specification.title(),
        specification.tests(),
        specification.tags(),
        specification.materials(),
        specification.steps(),
        specification.alarms());
  }

  /** "Dissolution (dissolution_av)", or the name alone if the item has no label. */
  public static String title(Requirement item) {
    return item.label() == null ? item.name() : item.label() + " (" + item.name() + ")";
  }

  /** The finding that a required item is not in the record, such as a test that "has no result". */
  public Draft missing(Kind kind, String noun, Requirement item, String lack) {
    return new Draft(
            kind,
            SealedSpecification.ENTRY_ID,
            "The specified " + noun + " " + title(item) + " " + lack + ".")
        .about("specified/" + noun + "/" + item.name())
        .criticalIf(item.critical());
  }
}
