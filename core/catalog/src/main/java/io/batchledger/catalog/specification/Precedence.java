package io.batchledger.catalog.specification;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.Versions;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Which of several specifications governs a batch. The answer never depends on their order. */
public final class Precedence {
  /** Versions of one specification, the oldest first. */
  public static final Comparator<ProductSpecification> BY_VERSION =
      Comparator.comparing(ProductSpecification::version, Versions::compare);

  private Precedence() {}

  /**
   * Of each specification only the highest version counts whose date has come. Among those, one for
   * the batch's own site outranks one for every site, and then the later date does.
   */
  public static Optional<ProductSpecification> governing(
      Collection<ProductSpecification> inForce,
      String product,
      @Nullable String site,
      @Nullable Instant start) {
    Map<String, ProductSpecification> highest = new TreeMap<>();
    for (ProductSpecification one : inForce) {
      if (one.covers(product, site) && one.isEffectiveFor(start)) {
        highest.merge(one.id(), one, BinaryOperator.maxBy(BY_VERSION));
      }
    }
    return highest.values().stream()
        .max(
            Comparator.comparing((ProductSpecification one) -> one.site() != null)
                .thenComparing(one -> requireNonNullElse(one.effective(), Instant.MIN)));
  }

  /** Why the two cannot both stand, if nothing would rank them for some batch. */
  public static Optional<String> clash(ProductSpecification one, ProductSpecification other) {
    if (one.id().equals(other.id())
        || !Objects.equals(one.site(), other.site())
        || !Objects.equals(one.effective(), other.effective())) {
      return Optional.empty();
    }
    return one.products().stream()
        .filter(other.products()::contains)
        .findFirst()
        .map(
            product ->
                one.title()
                    + " claims the product "
                    + product
                    + (one.effective() == null
                        ? " with no effective date"
                        : " from " + one.effective())
                    + ", and so does "
                    + other.title());
  }
}
