package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.input;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.with;
import static io.batchledger.assembler.GivenSpecification.approval;
import static io.batchledger.assembler.GivenSpecification.effectiveAt;
import static io.batchledger.assembler.GivenSpecification.product;
import static io.batchledger.assembler.GivenSpecification.putInForce;
import static io.batchledger.assembler.GivenSpecification.sentBy;
import static io.batchledger.assembler.GivenSpecification.specification;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SpecificationState;
import io.batchledger.avro.XmlEntry;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpecificationsTest {
  private static final ProductSpecification FIRST = effectiveAt(0, "S", 1);
  private static final String COPY =
      "//ProductDefinitionRecord[EntryID='record/specification']/Description";

  private final Rig rig = new Rig();

  private static List<String> copies(LedgerView.Sealed record) {
    return record.texts(COPY);
  }

  @Test
  void aDraftGovernsNothingUntilAnotherPersonSignsIt() {
    rig.take(sentBy("ann", FIRST));
    assertThat(copies(rig.seal(product("P"), state(5, "Complete")))).isEmpty();

    assertThat(rig.obey(approval("ann", FIRST))).contains("another approver");
    assertThat(rig.obey(approval("bob", FIRST))).isNull();

    LedgerView.Sealed record = rig.seal();
    assertThat(copies(record))
        .containsExactly("Specification S version 1, approved by Name of bob (bob).");
    assertThat(record.texts("//BatchProductionRecordSpec")).containsExactly("S");
    assertThat(record.texts("//Change")).isEmpty();
    assertThat(rig.obey(approval("eve", FIRST))).contains("in force already");
  }

  @Test
  void aSignatureCoversOnlyTheContentThatWasSeenAndNeverItsAuthors() {
    ProductSpecification edited = effectiveAt(1, "S", 1);
    rig.take(sentBy("ann", FIRST), sentBy("bob", edited));
    assertThat(rig.obey(approval("eve", FIRST))).contains("has changed");

    rig.take(sentBy("bob", FIRST));
    assertThat(rig.obey(approval("ann", FIRST))).contains("another approver");
  }

  @Test
  void aPublisherCanNeitherSignNorForgeACopy() {
    rig.take(sentBy("ann", FIRST));
    rig.raw(Rig.signed(approval("bob", FIRST).build(), SealKey.generate()), true).run();
    rig.raw(Rig.signed(approval("bob", FIRST).build(), Rig.KEY), false).run();
    String copy =
        new String(Canonical.bytes(new SealedSpecification(FIRST, null, false).entry()), UTF_8);
    for (String id : List.of("record/specification", " record/specification")) {
      byte[] xml = copy.replace("record/specification", id).getBytes(UTF_8);
      rig.take(input().setEntry(new XmlEntry("ProductDefinitions", ByteBuffer.wrap(xml))).build());
    }

    assertThat(copies(rig.seal(product("P")))).isEmpty();
    assertThat(rig.rejections()).hasSize(4);
  }

  @Test
  void aVersionInForceNeverChangesAndNoTwoClaimOneProductAndDate() {
    putInForce(rig, FIRST);
    rig.take(
        sentBy("ann", FIRST),
        sentBy("ann", effectiveAt(9, "S", 1)),
        sentBy("ann", effectiveAt(0, "T", 1)));

    assertThat(rig.rejections())
        .satisfiesExactly(
            reason -> assertThat(reason).contains("S version 1 is in force with other content"),
            reason ->
                assertThat(reason).contains("T version 1 claims the product P", "S version 1"));
    assertThat(rig.ledger.all(LedgerMessage::getSpecification)).hasSize(2);
  }

  @Test
  void aDiscardedDraftFreesItsClaim() {
    rig.take(sentBy("ann", FIRST), sentBy("ann", effectiveAt(0, "T", 1)));
    assertThat(rig.rejections()).singleElement().asString().contains("discard that draft");

    Command.Builder discard = approval("ann", FIRST);
    discard.getSpecification().setState(SpecificationState.DISCARDED);
    assertThat(rig.obey(discard)).isNull();
    assertThat(rig.obey(approval("bob", FIRST))).contains("no specification");
    putInForce(rig, effectiveAt(0, "T", 1));
  }

  @Test
  void theFirstEventReadingOrResultChoosesTheVersion() {
    putInForce(
        rig, FIRST, effectiveAt(100, "S", 2), effectiveAt(200, "S", 10), effectiveAt(300, "S", 11));
    assertThat(copies(rig.seal(product("P"))).get(0)).contains("version 11", "no start time");
    assertThat(copies(rig.seal(state(200, "Running"))).get(0))
        .contains("version 10,")
        .doesNotContain("no start time");
    assertThat(copies(rig.seal(readings(199))).get(0)).contains("version 2,");
    Input result = with(result("r", null, "pH", "7"), input -> input.getResult().setTime(at(99)));
    assertThat(copies(rig.seal(result)).get(0)).contains("version 1,");

    LedgerView.Sealed before = rig.seal(readings(-1));
    assertThat(copies(before)).isEmpty();
    assertThat(before.texts("//BatchProductionRecordSpec")).isEmpty();
    assertThat(before.texts("//Change[RecordReference='record/specification']")).hasSize(4);
    assertThat(before.texts("//Change/Reason")).isEmpty();
  }

  @Test
  void aSitesOwnSpecificationOutranksOneForEverySite() {
    putInForce(rig, specification("BASEL", 1, "site: basel"), FIRST);
    for (String site : List.of("basel", "cork")) {
      rig.take(with(product("P"), input -> input.setSite(site)));
    }
    rig.seal(product("Q"));

    assertThat(rig.latest("basel:" + BATCH).version().getHeader().getRecordSpec())
        .isEqualTo("BASEL");
    assertThat(rig.latest("cork:" + BATCH).version().getHeader().getRecordSpec()).isEqualTo("S");
    assertThat(copies(rig.latest(BATCH))).isEmpty();
  }

  @Test
  void withNoPersonTheRecordSaysSoAndKeepsTheNameThatAnInputGave() {
    rig.take(sentBy("ann", FIRST));
    assertThat(rig.obey(approval("", FIRST))).isNull();
    LedgerView.Sealed record =
        rig.seal(
            product("P"), state(1, "Complete"), header(header -> header.setRecordSpec("MBR-7")));

    assertThat(copies(record)).containsExactly("Specification S version 1. No person approved it.");
    assertThat(record.texts("//BatchProductionRecordSpec")).containsExactly("S");
    assertThat(record.texts("//UserAttribute[AttributeID='GivenRecordSpec']//ValueString"))
        .containsExactly("MBR-7");
  }

  @Test
  void itReachesEveryRecordOfItsProductOneSliceAtATime() {
    IntStream.range(0, 30)
        .forEach(n -> rig.queue(List.of(inBatch("B" + n, product(n % 3 == 0 ? "Q" : "P")))));
    rig.seal();
    putInForce(rig, FIRST);
    rig.seal();

    assertThat(IntStream.range(0, 30).mapToObj(n -> rig.ledger.versions("B" + n).size()))
        .isEqualTo(IntStream.range(0, 30).mapToObj(n -> n % 3 == 0 ? 1 : 2).toList());
  }
}
