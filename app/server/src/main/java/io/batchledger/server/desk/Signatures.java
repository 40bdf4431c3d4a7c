package io.batchledger.server.desk;

import io.batchledger.avro.Meaning;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.http.Access;
import java.util.Optional;

/** When a person may sign. The topology checks again what it can know, and has the last word. */
public final class Signatures {
  private Signatures() {}

  /** Why this account cannot sign this version so; empty if it can. */
  public static Optional<String> obstacle(Examined examined, Account account, Meaning meaning) {
    String status = examined.review().summary().status();
    if (!account.may(needs(meaning))) {
      return Optional.of(
          "this needs the role "
              + (meaning == Meaning.REVIEWED ? "reviewer or approver" : "approver"));
    }
    if (examined.sealFault() != null) {
      return Optional.of(Examined.NOT_AS_SEALED + examined.sealFault());
    }
    if (meaning == Meaning.CANCELLED) {
      return RecordStatus.CANCELLED.is(status)
          ? Optional.of("the record is cancelled already")
          : Optional.empty();
    }
    if (!RecordStatus.IN_REVIEW.is(status)) {
      return Optional.of("only a record In Review can be signed, and this one is " + status);
    }
    if (meaning == Meaning.REVIEWED && examined.reviewers().contains(account.name())) {
      return Optional.of("you have signed this record as reviewed already");
    }
    return meaning == Meaning.APPROVED ? beforeApproval(examined, account) : Optional.empty();
  }

  static Access needs(Meaning meaning) {
    return meaning == Meaning.REVIEWED ? Access.REVIEW : Access.APPROVE;
  }

  private static Optional<String> beforeApproval(Examined examined, Account account) {
    int open = examined.review().open().size();
    if (open > 0) {
      return Optional.of(
          "approval needs a disposition for every finding, and "
              + open
              + (open == 1 ? " has" : " have")
              + " none");
    }
    return examined.reviewers().stream().allMatch(account.name()::equals)
        ? Optional.of("approval needs a second person's review")
        : Optional.empty();
  }
}
