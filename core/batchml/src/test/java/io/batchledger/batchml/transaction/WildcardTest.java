package io.batchledger.batchml.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardTest {
  @ParameterizedTest
  @CsvSource({
    "B*, B, true",
    "B%, B, false",
    "B%, B-12, true",
    "B?, B, true",
    "B?, B1, true",
    "B?, B12, false",
    "*-1*2, B-1-1x2, true",
    "B\\*, B*, true",
    "B\\*, B1, false",
    "Hall\\R*, Hall\\R-1, true",
    "B.1, Bx1, false",
    "?, 😀, true",
    "b*, B1, false"
  })
  void matchesAsIsa95Says(String pattern, String id, boolean matches) {
    assertThat(new Wildcard(pattern).matches(id)).isEqualTo(matches);
  }

  @Test
  void aPatternThatWouldStallARegularExpressionEnds() {
    assertThat(new Wildcard("*a".repeat(100) + "b").matches("a".repeat(256))).isFalse();
  }
}
