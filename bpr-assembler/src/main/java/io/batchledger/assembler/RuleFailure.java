package io.batchledger.assembler;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.store.BacklogStore;
import io.batchledger.input.Rejections;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of one route threw what they never should. All of the attempt must be taken back. */
final class RuleFailure extends RuntimeException {
  private final String route;
  private final transient BacklogStore.@Nullable Waiting culprit;

  RuleFailure(String route, Throwable cause, BacklogStore.@Nullable Waiting culprit) {
    super(cause);
    this.route = route;
    this.culprit = culprit;
  }

  String route() {
    return route;
  }

  /** The message to reject, if a retry has asked for that and it was taken alone. */
  BacklogStore.@Nullable Waiting culprit() {
    return culprit;
  }

  /** What was thrown and where, for the operator to pass on. */
  String reason() {
    Throwable cause = requireNonNull(getCause());
    return Rejections.shorten(cause.toString(), 1000)
        + Stream.of(cause.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("io.batchledger."))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
  }
}
