package io.batchledger.catalog;

import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * When a recipe or library element may be used.
 *
 * @param state Draft, Approved, Released, Effective, Withdrawn or the site's own word
 * @param expires the first instant at which it is no longer in effect
 */
public record LifeCycle(
    @Nullable String state, @Nullable Instant effective, @Nullable Instant expires) {
  private static final Set<String> NOT_FOR_USE = Set.of("draft", "withdrawn", "obsolete");

  /** A general recipe says its LifeCycleState; a master recipe has only its header's Status. */
  public static LifeCycle of(Element element) {
    String state = Fields.text(element, "LifeCycleState");
    return new LifeCycle(
        state != null ? state : Fields.text(element, "Header", "Status"),
        Fields.time(element, "Header", "EffectiveDate"),
        Fields.time(element, "Header", "ExpirationDate"));
  }

  boolean isDated() {
    return effective != null || expires != null;
  }

  /** Whether it could be used then. What states no dates and no state always can. */
  public boolean inEffectAt(Instant time) {
    return (state == null || !NOT_FOR_USE.contains(state.toLowerCase(Locale.ROOT)))
        && (effective == null || !time.isBefore(effective))
        && (expires == null || time.isBefore(expires));
  }
}
