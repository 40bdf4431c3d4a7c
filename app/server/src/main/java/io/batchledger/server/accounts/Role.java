package io.batchledger.server.accounts;

import io.batchledger.server.http.Access;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an account may do. An administrator signs nothing unless given a second role. */
public enum Role {
  VIEWER(Access.READ),
  REVIEWER(Access.READ, Access.PUBLISH, Access.REVIEW),
  APPROVER(Access.READ, Access.PUBLISH, Access.REVIEW, Access.APPROVE),
  ADMIN(Access.READ, Access.PUBLISH, Access.ADMIN);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Access> grants;

  Role(Access... grants) {
    this.grants = Set.of(grants);
  }

  public boolean allows(Access access) {
    return grants.contains(access);
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Role of(String code) {
    return Stream.of(values())
        .filter(role -> role.code().equalsIgnoreCase(code))
        .findFirst()
        .orElseThrow(
            () ->
                new AccountException(
                    "there is no role '" + code + "': choose viewer, reviewer, approver or admin"));
  }

  /** Such as {@code approver,admin}. */
  public static String codes(Set<Role> roles) {
    return roles.stream().sorted().map(Role::code).collect(Collectors.joining(","));
  }
}
