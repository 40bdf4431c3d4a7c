package io.batchledger.assembler;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.SpecificationAction;
import io.batchledger.avro.SpecificationState;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import io.batchledger.catalog.specification.SpecificationYaml;
import java.util.UUID;

/** Specifications of the product P, and the commands that put them in force. */
final class GivenSpecification {
  private GivenSpecification() {}

  static ProductSpecification specification(String id, int version, String moreYaml) {
    return SpecificationYaml.parse(
        "specification: " + id + "\nversion: " + version + "\nproducts: [P]\n" + moreYaml);
  }

  static ProductSpecification effectiveAt(long minute, String id, int version) {
    return specification(id, version, "effective: " + Given.at(minute));
  }

  static Input product(String materialId) {
    return Given.header(header -> header.setMaterialId(materialId));
  }

  static Input sentBy(String sender, ProductSpecification specification) {
    return Given.with(
        SpecificationInputs.of(specification),
        input -> input.setOrigin(new Origin("spec.yaml", 2L, "u", sender)));
  }

  /** The empty account stands for no person. */
  static Command.Builder approval(String account, ProductSpecification seen) {
    return Command.newBuilder()
        .setId(UUID.randomUUID().toString())
        .setRecordId("")
        .setTime(Given.START)
        .setAccount(account)
        .setName(account.isEmpty() ? "" : "Name of " + account)
        .setSpecification(
            new SpecificationAction(
                seen.id(),
                seen.version(),
                SpecificationText.digest(seen),
                SpecificationState.IN_FORCE,
                "CC-1"));
  }

  static void putInForce(Rig rig, ProductSpecification... specifications) {
    for (ProductSpecification specification : specifications) {
      rig.take(sentBy("ann", specification));
      assertThat(rig.obey(approval("bob", specification))).isNull();
    }
  }
}
