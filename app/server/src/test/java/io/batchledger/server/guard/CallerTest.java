package io.batchledger.server.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.accounts.Tokens;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallerTest {
  private static final String SOURCE = "the test";

  @Test
  void anAdministratorSignsNothingWithoutASecondRole() {
    assertThat(rights(person(false, "s", Role.ADMIN)))
        .contains(Access.ADMIN)
        .doesNotContain(Access.REVIEW, Access.APPROVE);
    assertThat(rights(person(false, "s", Role.ADMIN, Role.REVIEWER)))
        .contains(Access.ADMIN, Access.REVIEW)
        .doesNotContain(Access.APPROVE);
  }

  @Test
  void aPasswordThatMustBeChangedGrantsNothing() {
    assertThat(rights(person(true, "s", Role.values()))).containsExactly(Access.OPEN);
  }

  @Test
  void aTokenIsNoPerson() {
    assertThat(rights(program(false))).containsExactlyInAnyOrder(Access.OPEN, Access.READ);
    assertThat(rights(program(true)))
        .containsExactlyInAnyOrder(Access.OPEN, Access.READ, Access.PUBLISH);
    assertThatThrownBy(program(true)::person).isInstanceOf(Problem.class);
  }

  @Test
  void theCsrfTokenBelongsToOneSessionAndNothingShowsItsSecret() {
    Caller caller = person(false, "first-secret", Role.VIEWER);
    assertThat(caller.csrfToken())
        .isNotEqualTo(person(false, "second-secret", Role.VIEWER).csrfToken());
    assertThat(caller.csrfToken() + caller).doesNotContain("first-secret");
  }

  private static List<Access> rights(Caller caller) {
    return Stream.of(Access.values()).filter(caller::may).toList();
  }

  private static Caller person(boolean mustChangePassword, String session, Role... roles) {
    return Caller.person(
        new Account("qa", "QA", Set.of(roles), false, false, mustChangePassword), session, SOURCE);
  }

  private static Caller program(boolean mayPublish) {
    return Caller.program(new Tokens.Token("lims", mayPublish, Instant.EPOCH, null, null), SOURCE);
  }
}
