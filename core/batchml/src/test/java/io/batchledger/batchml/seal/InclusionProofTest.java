package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.xml.DocumentException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InclusionProofTest {
  @ParameterizedTest
  @ValueSource(strings = {"change/e3/1", "c1", "e1", "e4", "e7", "sample/S-5531", "r1"})
  void provesAnEntryOrOneNestedInIt(String entryId) throws IOException {
    InclusionProof proof = InclusionProof.parse(Sealed.stream(json(entryId)));

    assertThat(proof.entry()).contains("<EntryID>" + entryId + "</EntryID>");
    assertThat(proof.check(Sealed.keys()).version()).isEqualTo(3);
  }

  @Test
  void disclosesNoOtherEntry() throws IOException {
    assertThat(json("r1")).contains("99.10").doesNotContain("Sucrose", "op-17");
  }

  @Test
  void aFrozenProofStillHolds() throws IOException {
    assertThat(
            InclusionProof.parse(Sealed.stream(Sealed.resource("proof.json")))
                .check(Sealed.keys())
                .id())
        .isEqualTo("B-1001");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "200.15|200.16|not in the sealed version",
        "\"Events\"|\"Samples\"|not in the sealed version",
        "\"index\" : 2|\"index\" : 3|not in the sealed version",
        "\"size\" : 7|\"size\" : 70|too short",
        "\"size\" : 7|\"size\" : 3|too long",
        "B-1001|B-1002|header",
        "seal=iv|seal=jv|not that of key",
        "bpr1-proof|bpr2-proof|not a proof",
        "\"container\"|\"entry\"|not a proof"
      })
  void refusesAnAlteredProof(String from, String to, String reason) throws IOException {
    String altered = json("e3").replace(from, to);

    assertThatThrownBy(() -> InclusionProof.parse(Sealed.stream(altered)).check(Sealed.keys()))
        .isInstanceOf(DocumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void provesNothingAboutAnUnknownEntryOrABrokenRecord() {
    assertThatThrownBy(() -> json("op-17")).hasMessageContaining("no entry has the EntryID op-17");
    assertThatThrownBy(
            () -> InclusionProof.of(Sealed.stream(Sealed.version(3).replace("99.10", "99")), "e1"))
        .hasMessageContaining("altered");
  }

  private static String json(String entryId) throws IOException {
    return InclusionProof.of(Sealed.stream(Sealed.version(3)), entryId).toJson();
  }
}
