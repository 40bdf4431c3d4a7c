package io.batchledger.assembler.specification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Input;
import io.batchledger.avro.SpecificationApproval;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.catalog.specification.Approval;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.catalog.specification.SpecificationText;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Fragments;
import java.nio.ByteBuffer;

/** A specification as an input: a catalog item that holds YAML. An input is only ever a draft. */
public final class SpecificationInputs {
  private static final String KIND = "Specification";

  private SpecificationInputs() {}

  public static boolean isSpecification(Input input) {
    return input.getCatalogItem() != null && input.getCatalogItem().getKind().equals(KIND);
  }

  public static Input of(ProductSpecification specification) {
    Input input = new Input();
    input.setCatalogItem(
        CatalogItem.newBuilder()
            .setKind(KIND)
            .setId(specification.id())
            .setVersion(specification.version())
            .setXml(ByteBuffer.wrap(SpecificationText.of(specification).getBytes(UTF_8)))
            .build());
    return input;
  }

  /**
   * What an input holds. The input's site stands in where the specification names none.
   *
   * @throws BadInputException if it is no valid specification
   */
  public static ProductSpecification read(Input input) {
    CatalogItem item = requireNonNull(input.getCatalogItem());
    if (item.getWithdrawn()) {
      throw new BadInputException(
          "a specification cannot be withdrawn; send a later version of it");
    }
    try {
      ProductSpecification given =
          SpecificationYaml.parse(new String(Fragments.bytes(item.getXml()), UTF_8));
      if (!given.id().equals(item.getId())
          || !given.version().equals(requireNonNullElse(item.getVersion(), given.version()))) {
        throw new BadInputException(
            "the item's id and version are not those of its text, " + given.title());
      }
      // What is stored must read back, whatever the site is and however long the fixed form gets.
      return SpecificationText.read(
          SpecificationText.of(
              given.site() != null
                  ? given
                  : given.as(given.version(), given.effective(), input.getSite())));
    } catch (SpecificationException e) {
      throw new BadInputException(
          "the specification " + item.getId() + " is not valid: " + e.getMessage());
    }
  }

  /** A version in force as a record holds it. */
  public static SealedSpecification sealed(SpecificationRevision inForce, boolean startUnknown) {
    SpecificationApproval signed = inForce.getApproval();
    return new SealedSpecification(
        SpecificationText.read(inForce.getContent()),
        signed == null
            ? null
            : new Approval(
                signed.getName(), signed.getAccount(), signed.getTime(), signed.getReason()),
        startUnknown);
  }
}
