package io.batchledger.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** EntryIDs are sealed and routes are stored, so neither spelling may change. */
class NamingTest {
  @Test
  void noTwoSourcesAndIdsGiveOneEntryId() {
    assertThat(Ids.entry("lab", "1")).isEqualTo("lab/1");
    assertThat(Ids.entry(null, "lab/1")).isEqualTo("lab%2F1");
    assertThat(Ids.entry(null, "lab%2F1")).isEqualTo("lab%252F1");
  }

  @Test
  void aReferenceStaysWithinItsSourceUnlessItIsWhole() {
    assertThat(Ids.reference("lab", "1")).isEqualTo("lab/1");
    assertThat(Ids.reference("lab", "journal/7")).isEqualTo("journal/7");
    assertThat(Ids.reference("lab", "record")).isEqualTo("record");
  }

  @Test
  void aUnitAndItsPartsShareARouteWithinTheirSite() {
    assertThat(Route.equipment(null, "R-101\\Agitator")).isEqualTo("e//R-101");
    assertThat(Route.equipment("a/b", "R-101")).isEqualTo("e/a%2Fb/R-101");
    assertThat(Route.record(Ids.record("Cork", "B-1"))).isEqualTo("r/Cork:B-1");
  }
}
