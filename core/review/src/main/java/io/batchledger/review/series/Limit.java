package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.procedure.RecipeParameter;
import org.jspecify.annotations.Nullable;

/**
 * One demand on a tag, and when it holds.
 *
 * @param source who makes it, for people; empty for the series itself
 * @param parameter the recipe's parameter, if that makes it
 * @param item the specification's item, if that makes it
 */
record Limit(
    Expectation expectation,
    String source,
    boolean critical,
    Scope scope,
    @Nullable RecipeParameter parameter,
    @Nullable Requirement item) {

  /** A tag that must be logged throughout, though it has no limits. */
  static final Limit PRESENCE = new Limit(Expectation.NONE, "", false, Scope.ALWAYS, null, null);

  /** What a finding's ID takes from it. A new version of a specification alone changes none. */
  String facts() {
    return item == null
        ? source + "\n" + requireNonNull(expectation.range()).fact()
        : item.name() + "\n" + item.step() + "\n" + item.condition() + "\n" + expectation.fact();
  }
}
