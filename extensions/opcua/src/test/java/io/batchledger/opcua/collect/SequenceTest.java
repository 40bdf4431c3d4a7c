package io.batchledger.opcua.collect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SequenceTest {
  @Test
  void answersThatSwappedPlacesAreEachReadOnceAndInOrder() {
    Sequence sequence = new Sequence(1);
    assertThat(sequence.due(2, false)).containsExactly(1L, 2L);
    assertThat(sequence.due(1, false)).isEmpty();
    assertThat(sequence.due(3, false)).containsExactly(3L);
  }

  @Test
  void aKeepAliveShowsWhatWasMissedAndUsesNoNumber() {
    Sequence sequence = new Sequence(1);
    assertThat(sequence.due(1, true)).isEmpty();
    assertThat(sequence.due(3, true)).containsExactly(1L, 2L);
    assertThat(sequence.due(3, false)).containsExactly(3L);
  }

  @Test
  void numbersRollOverToOne() {
    Sequence sequence = new Sequence(0xFFFF_FFFFL);
    assertThat(sequence.due(1, false)).containsExactly(0xFFFF_FFFFL, 1L);
    assertThat(sequence.due(0xFFFF_FFFFL, false)).isEmpty();
  }
}
