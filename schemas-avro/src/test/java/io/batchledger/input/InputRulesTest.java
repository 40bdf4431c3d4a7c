package io.batchledger.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.DocumentChunk;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.TimeAxis;
import io.batchledger.input.json.JsonInputs;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case spoils one thing in an input that passes, as any Kafka producer could. */
class InputRulesTest {
  private static final String EVENT =
      "'kind':'event','batchId':'B','id':'e','type':'Alarm','time':'2026-03-02T08:00:00Z','equipmentId':'R'";
  private static final String SERIES =
      "'kind':'series','batchId':'B','equipmentId':'R','tag':'T','points':[['2026-03-02T08:00:00Z',1]]";
  private static final String RESULT = "'kind':'result','batchId':'B','test':'Assay','value':'1'";
  private static final String CORRECTED =
      EVENT + ",'correction':{'time':'2026-03-03T08:00:00Z','reason':'Typo','personId':'p'}";

  @Test
  void anInputIsOfExactlyOneKind() {
    assertRefused(EVENT, input -> input.setEvent(null), "exactly one");
    assertRefused(EVENT, input -> input.setResult(valid(RESULT).getResult()), "exactly one");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "  ", "a\tb", "a\nb", "\ud800", "\uffff"})
  void anIdIsTextThatXmlCanHold(String id) {
    assertRefused(EVENT, input -> input.setBatchId(id), "batchId must be");
    assertRefused(EVENT, input -> input.setSource(id), "source must be");
    assertRefused(EVENT, input -> input.getEvent().setId(id), "id must be");
    assertRefused(EVENT, input -> input.getEvent().setEquipmentId(id), "equipmentId must be");
    assertRefused(SERIES, input -> input.getSeries().setTag(id), "tag must be");
    assertRefused(RESULT, input -> input.getResult().setTest(id), "test must be");
  }

  @Test
  void anIdsLengthCountsCharactersAndNotTheirEncoding() {
    assertThat(InputRules.isId("𝛼".repeat(256))).isTrue();
    assertThat(InputRules.isId("a".repeat(257))).isFalse();
  }

  @Test
  void aSiteHoldsNoColonSinceThatEndsItInARecordsId() {
    assertRefused(EVENT, input -> input.setSite("a:b"), "colon");
  }

  @ParameterizedTest
  @ValueSource(strings = {"record", "change", "series", "sample", "review", "sign"})
  void noSourceCanPassForTheProduct(String own) {
    assertRefused(EVENT, input -> input.setSource(own), "the product's own");
    assertRefused(EVENT, input -> input.getEvent().setId(own + "/1"), "the product's own");
  }

  @Test
  void onlyWhatHasEquipmentAndATimeCanWaitForItsBatch() {
    Consumer<Input> noBatch = input -> input.setBatchId(null);
    assertRefused(RESULT, noBatch, "batchId is missing");
    assertRefused(
        EVENT, noBatch.andThen(input -> input.getEvent().setEquipmentId(null)), "no equipmentId");
    assertRefused(EVENT, noBatch.andThen(input -> input.getEvent().setTime(null)), "needs a time");
    assertRefused(
        SERIES,
        noBatch.andThen(input -> input.getSeries().setAxis(TimeAxis.MINUTES)),
        "need a batchId");
  }

  @Test
  void aCorrectionSaysWhatItCorrectsAndWhy() {
    assertRefused(CORRECTED, input -> input.getCorrection().setReason(" "), "needs a reason");
    assertRefused(CORRECTED, input -> input.getEvent().setId(null), "needs the id");
    assertRefused(
        SERIES,
        input -> input.setCorrection(valid(CORRECTED).getCorrection()),
        "cannot be corrected");
  }

  @Test
  void anEventHasATimeThatNanosecondsCanCount() {
    assertRefused(EVENT, input -> input.getEvent().setTime(null), "time is missing");
    for (String time : List.of("1699-12-31T23:59:59Z", "2262-01-01T00:00:00Z")) {
      assertRefused(EVENT, input -> input.getEvent().setTime(Instant.parse(time)), "1700 to 2261");
    }
  }

  @Test
  void aPointHoldsOneValueOfBoundedSize() {
    assertRefused(new Point(0L, 1.0, "one", null), "not both");
    assertRefused(new Point(0L, null, "x".repeat(1001), null), "text is longer");
    assertRefused(new Point(0L, 1.0, null, "x".repeat(257)), "quality is longer");
    assertRefused(new Point(Long.MAX_VALUE, 1.0, null, null), "1700 to 2261");
  }

  @Test
  void aPieceOfADocumentNamesItsDigestAndItsPlace() {
    String digest = "a".repeat(64);
    InputRules.check(piece(digest, 1));
    assertThatThrownBy(() -> InputRules.check(piece(digest, 2))).hasMessageContaining("range");
    assertThatThrownBy(() -> InputRules.check(piece("A".repeat(64), 1)))
        .hasMessageContaining("64 lower-case");
  }

  private static Input piece(String digest, int index) {
    return Input.newBuilder()
        .setDocument(
            DocumentChunk.newBuilder()
                .setDigest(digest)
                .setName("a.xml")
                .setMediaType("application/xml")
                .setIndex(index)
                .setCount(2)
                .setData(ByteBuffer.allocate(1))
                .build())
        .build();
  }

  private static void assertRefused(Point point, String reason) {
    assertRefused(SERIES, input -> input.getSeries().setPoints(List.of(point)), reason);
  }

  private static void assertRefused(String fields, Consumer<Input> spoil, String reason) {
    Input input = valid(fields);
    spoil.accept(input);
    assertThatThrownBy(() -> InputRules.check(input))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static Input valid(String fields) {
    Input input = JsonInputs.parse(("{" + fields.replace('\'', '"') + "}").getBytes(UTF_8));
    InputRules.check(input);
    return input;
  }

  @Test
  void everyTimeOfAnInputKeepsToTheStatedYears() {
    for (String fields :
        List.of(
            "'kind':'result','test':'pH','details':{'testedAt':'2262-02-01T00:00:00Z'}",
            "'kind':'result','test':'pH','details':{'expires':'9999-12-31T00:00:00Z'}",
            "'kind':'result','test':'pH','sample':{'expires':'9999-12-31T00:00:00Z'}",
            "'kind':'dataSet','tags':[{}],'start':'2262-02-01T00:00:00Z'",
            "'kind':'dataSet','tags':[{}],'rows':[{'time':'2262-02-01T00:00:00Z','cells':[{'values':['1']}]}]")) {
      byte[] json = ("{'batchId':'B'," + fields + "}").replace('\'', '"').getBytes(UTF_8);
      assertThatThrownBy(() -> InputRules.check(JsonInputs.parse(json)))
          .as(fields)
          .hasMessageEndingWith("outside the years 1700 to 2261");
    }
  }

  @Test
  void aTextBeyondTheLimitIsRefusedInPlainWords() {
    byte[] json =
        ("{\"kind\":\"comment\",\"text\":\"" + "x".repeat(Limits.ENTRY_BYTES + 1) + "\"}")
            .getBytes(UTF_8);
    assertThatThrownBy(() -> JsonInputs.parse(json))
        .hasMessage("an entry may take 8 MiB, and one text of this input is longer; split it");
  }
}
