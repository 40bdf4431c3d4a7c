package io.batchledger.server.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for names and passwords. */
class CredentialsTest {
  @Test
  void aNameIsTheSameInAnyLetterCase() {
    assertThat(Names.checked(" QA-2@Site.1 ")).isEqualTo("qa-2@site.1");
  }

  /** The access log writes a stranger as -, and tokens and system users with a colon. */
  @ParameterizedTest
  @ValueSource(strings = {"", "-", "token:lims", "os:root", "q a", "q\u0430", "qa\nadmin"})
  void aNameThatCouldPassForAnotherIsRefused(String name) {
    assertThatThrownBy(() -> Names.checked(name)).isInstanceOf(AccountException.class);
  }

  @ParameterizedTest
  @CsvSource({"123456789,at least 10", "abcabcabcabc,too easy", "Reviewer-22,too easy"})
  void aShortOrTrivialPasswordIsRefused(String password, String reason) {
    assertThatThrownBy(() -> Passwords.hash("reviewer-22", password)).hasMessageContaining(reason);
  }

  @Test
  void aPasswordCountsPastBcrypts72BytesAndInEitherSpellingOfAnAccent() {
    String start = "a long sentence ".repeat(5);
    String hash = Passwords.hash("qa", start + "caf\u00e9");
    assertThat(Passwords.matches(start + "cafe\u0301", hash)).isTrue();
    assertThat(Passwords.matches(start + "cafe", hash)).isFalse();
  }
}
