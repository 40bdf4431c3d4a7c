package io.batchledger.catalog.specification;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The copy of a specification that a record holds, so that a review needs nothing but the record.
 * V0600 has no element for one, so it is a ProductDefinition whose one segment has the
 * specification's text and its approval as parameters.
 *
 * @param approval null if it came into force with no person's signature
 * @param startUnknown whether the batch has no time at all, and so got the latest version in force
 */
public record SealedSpecification(
    ProductSpecification specification, @Nullable Approval approval, boolean startUnknown) {
  public static final Container CONTAINER = Container.PRODUCT_DEFINITIONS;

  /** No input may use this EntryID. */
  public static final String ENTRY_ID = "record/specification";

  /**
   * The record's copy, or null if it has none.
   *
   * @throws SpecificationException if the copy cannot be read
   */
  public static @Nullable SealedSpecification of(EntrySource record) throws IOException {
    List<Element> copies = new ArrayList<>();
    record.forEach(
        Set.of(CONTAINER),
        (container, entry) -> {
          if (isCopy(entry)) {
            copies.add(entry);
          }
        });
    if (copies.size() > 1) {
      throw new SpecificationException(1, "the record holds more than one specification");
    }
    return copies.isEmpty() ? null : read(copies.get(0));
  }

  public static boolean isCopy(Element entry) {
    return entry.name().equals(CONTAINER.entryElement())
        && ENTRY_ID.equals(entry.textAt("EntryID"));
  }

  /**
   * Reads an entry for which {@link #isCopy} holds.
   *
   * @throws SpecificationException if it cannot be read
   */
  public static SealedSpecification read(Element entry) {
    Map<String, String> values = new HashMap<>();
    for (Element definition : entry.children("ProductDefinition")) {
      for (Element segment : definition.children("ProductSegment")) {
        segment
            .children("Parameter")
            .forEach(one -> values.put(one.textAt("ID"), one.textAt("Value", "ValueString")));
      }
    }
    return new SealedSpecification(
        SpecificationText.read(needed(values, "Content")),
        values.containsKey("ApproverAccount") ? approval(values) : null,
        values.containsKey("StartUnknown"));
  }

  /** A view of a record that holds this copy in place of its own, for trying a draft on it. */
  public EntrySource within(EntrySource record) {
    return new EntrySource() {
      @Override
      public Element header() throws IOException {
        return record.header();
      }

      @Override
      public void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor)
          throws IOException {
        for (Container next : containers.stream().sorted().toList()) {
          if (next == CONTAINER) {
            visitor.accept(CONTAINER, entry());
          }
          record.forEach(
              Set.of(next),
              (container, entry) -> {
                if (!isCopy(entry)) {
                  visitor.accept(container, entry);
                }
              });
        }
      }
    };
  }

  /** The entry of {@link #CONTAINER}. */
  public Element entry() {
    Element.Builder segment =
        Element.named("ProductSegment")
            .text("ID", "Specification")
            .add(parameter("Content", SpecificationText.of(specification)));
    if (approval != null) {
      segment
          .add(parameter("ApproverName", approval.printedName()))
          .add(parameter("ApproverAccount", approval.account()))
          .add(parameter("ApprovalTime", approval.time().toString()))
          .add(parameter("ApprovalReason", approval.reason()));
    }
    if (startUnknown) {
      segment.add(parameter("StartUnknown", "true"));
    }
    return Element.named(CONTAINER.entryElement())
        .text("EntryID", ENTRY_ID)
        .text("ObjectType", "Product Definition")
        .text("Description", statement())
        .add(
            Element.named("ProductDefinition")
                .text("ID", specification.id())
                .text("Version", specification.version())
                .text("Description", specification.name())
                .add(segment.build())
                .build())
        .build();
  }

  /** Says for people which version this is, who approved it, and any doubt about the choice. */
  public String statement() {
    return "Specification "
        + specification.title()
        + (approval == null
            ? ". No person approved it."
            : ", approved by " + approval.printedName() + " (" + approval.account() + ").")
        + (startUnknown
            ? " The batch has no start time, so it got the latest version in force."
            : "");
  }

  private static Approval approval(Map<String, String> values) {
    try {
      return new Approval(
          needed(values, "ApproverName"),
          needed(values, "ApproverAccount"),
          Instant.parse(needed(values, "ApprovalTime")),
          needed(values, "ApprovalReason"));
    } catch (DateTimeParseException e) {
      throw new SpecificationException(1, "the copy's ApprovalTime is no time");
    }
  }

  private static String needed(Map<String, String> values, String name) {
    String value = values.get(name);
    if (value == null) {
      throw new SpecificationException(1, "the copy has no " + name);
    }
    return value;
  }

  private static Element parameter(String id, String value) {
    return Element.named("Parameter")
        .text("ID", id)
        .add(Element.named("Value").text("ValueString", value).build())
        .build();
  }
}
