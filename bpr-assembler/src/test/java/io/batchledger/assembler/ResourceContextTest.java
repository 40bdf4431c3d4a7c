package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.GivenCatalog.document;
import static io.batchledger.assembler.GivenCatalog.item;
import static io.batchledger.assembler.GivenCatalog.step;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.batchml.Judges;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResourceContextTest {
  private static final String STATUS = "//QualificationStatus";
  private static final Input ANN_MIXES = step(0, "Mix", "Running", "Plant\\U-1");

  private final Rig rig = new Rig();

  @Test
  void aManifestHoldsTheResultThatStoodAtTheStart() throws IOException {
    LedgerView.Sealed sealed =
        rig.seal(
            ANN_MIXES,
            ann(tested("2024", "Pass") + tested("2025", "Fail") + tested("2027", "Pass")),
            item(
                "<Equipment><ID>Plant</ID><Equipment><ID>U-1</ID><EquipmentProperty><ID>Calibration</ID>"
                    + tested("2026", "In tolerance")
                    + "</EquipmentProperty></Equipment></Equipment>"));
    assertThat(sealed.texts("//ResourceID | //ResourceUse | " + STATUS))
        .containsExactly("Plant\\U-1", "Calibration", "In tolerance", "ann", "GMP", "Fail");
    Judges.assertValid(sealed.xml().getBytes(UTF_8));
  }

  @Test
  void aLaterRevisionOfAPersonLeavesTheRecordAsItWas() {
    rig.seal(ANN_MIXES, ann(tested("2025", "Pass")));
    assertThat(
            rig.seal(ann(tested("2025", "Revoked")), step(9, "Mix", "Complete", "U-2"))
                .texts(STATUS))
        .containsExactly("Pass");
  }

  @Test
  void aTestThatAClassDemandsAndNobodyTookIsShown() {
    rig.seal(ANN_MIXES, ann(tested("2025", "Pass")));
    assertThat(
            rig.seal(
                    item(
                        """
        <PersonnelClass><ID>Operators</ID><PersonnelClassProperty><ID>Forklift</ID><QualificationTestSpecificationID>T-4</QualificationTestSpecificationID></PersonnelClassProperty>
        <PersonID>ann</PersonID></PersonnelClass>"""))
                .texts(STATUS))
        .containsExactly("Not tested", "Pass");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<EquipmentElement><ID>U-1</ID><EquipmentElementType>Element</EquipmentElementType><EquipmentElementLevel>Unit</EquipmentElementLevel><EquipmentElementID>R-1</EquipmentElementID></EquipmentElement>",
        "<Equipment><ID>U-1</ID><Equipment><ID>Jacket</ID><Equipment><ID>R-1</ID></Equipment></Equipment></Equipment>",
        "<Equipment><ID>R-1</ID><HierarchyScope><EquipmentID>U-1</EquipmentID><EquipmentElementLevel>Unit</EquipmentElementLevel></HierarchyScope></Equipment>"
      })
  void readingsOfAUnitsPartsBelongToTheBatchThatHeldIt(String hierarchy) {
    assertThat(rig.seal(allocate(10, "U-1"), release(20, "U-1"), historian(10, 15, 25)).values())
        .isEmpty();
    assertThat(rig.seal(item(hierarchy)).values()).containsExactly(10.0, 15.0);
  }

  @Test
  void aPartsIdThatTwoUnitsUseBelongsToNeither() {
    rig.take(
        document(
            """
        <EquipmentInformation><Equipment><ID>U-1</ID><Equipment><ID>R-1</ID></Equipment></Equipment>
        <Equipment><ID>U-2</ID><Equipment><ID>R-1</ID></Equipment></Equipment></EquipmentInformation>"""));
    assertThat(rig.seal(allocate(10, "U-1"), historian(10, 15)).values()).isEmpty();
  }

  private static Input ann(String results) {
    return item(
        "<Person><ID>ann</ID><PersonProperty><ID>GMP</ID>"
            + results
            + "</PersonProperty></Person>");
  }

  private static String tested(String year, String result) {
    return "<TestResult><TestDateTime>"
        + year
        + "-01-01T00:00:00Z</TestDateTime><Result><ValueString>"
        + result
        + "</ValueString></Result></TestResult>";
  }
}
