package io.batchledger.review.materials;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Units;
import io.batchledger.review.limits.Verdict;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sum of a material's amounts, and whether it is the whole truth. */
final class Total {
  private static final int MOST_LOTS = 1000;

  private final EntryIdMap weighedLots = new EntryIdMap();
  private final Map<String, MaterialUse> unweighedLots = new LinkedHashMap<>();
  private @Nullable MaterialUse first;
  private @Nullable String unit;
  private String lastEntry = "";
  private BigDecimal amount = BigDecimal.ZERO;
  private boolean unreadable;
  private @Nullable MaterialUse inOtherUnit;

  /** With no unit given, it is the first that an amount names. */
  Total(@Nullable String unit) {
    this.unit = unit;
  }

  /** The use's amount as one number, with its unit; null if it is none. */
  static @Nullable Range amountOf(MaterialUse use) {
    Range amount = Range.value(use.quantity(), use.unit());
    return amount == null || amount.exact() == null ? null : amount;
  }

  void add(MaterialUse use) {
    if (use.quantity() == null) {
      if (unweighedLots.size() < MOST_LOTS) {
        unweighedLots.putIfAbsent(String.valueOf(use.lot()), use);
      }
      return;
    }
    weighedLots.add(String.valueOf(use.lot()));
    first = requireNonNullElse(first, use);
    lastEntry = use.entryId();
    Range own = amountOf(use);
    if (own == null) {
      unreadable = true;
      return;
    }
    unit = unit != null ? unit : own.unit();
    BigDecimal converted = Units.convert(requireNonNull(own.exact()), own.unit(), unit);
    if (converted == null) {
      inOtherUnit = requireNonNullElse(inOtherUnit, use);
    } else {
      amount = amount.add(converted);
    }
  }

  boolean hasAmount() {
    return first != null;
  }

  /** Whether every amount could be added. */
  boolean isSound() {
    return hasAmount() && !unreadable && inOtherUnit == null;
  }

  /** The first use that has an amount, or else the first of all. */
  MaterialUse first() {
    return first != null ? first : unweighedLots.values().iterator().next();
  }

  String lastEntry() {
    return hasAmount() ? lastEntry : first().entryId();
  }

  BigDecimal amount() {
    return amount;
  }

  @Nullable String unit() {
    return unit;
  }

  String text() {
    return hasAmount() ? Wording.quantity(Wording.number(amount), unit) : "";
  }

  /**
   * Holds the total to limits. Where that cannot be decided, it reports why.
   *
   * @param subject names the limits in a finding's ID
   */
  Verdict judge(
      Expectation limits,
      String name,
      String subject,
      boolean critical,
      Coverage.Builder coverage) {
    coverage.held(Coverage.Sort.MATERIAL_TOTAL);
    if (unreadable) {
      // The amount has its own finding.
      return Verdict.UNDECIDED;
    }
    Verdict verdict = isSound() ? limits.judge(amount.toPlainString(), unit) : Verdict.UNDECIDED;
    String doubt = doubt();
    if (verdict == Verdict.FAIL || (verdict == Verdict.PASS && doubt == null)) {
      return verdict;
    }
    String text =
        "The total of "
            + name
            + " cannot be compared with "
            + limits.describe()
            + ": "
            + requireNonNullElse(doubt, "it is " + text())
            + ".";
    coverage.doubt(
        Draft.unchecked(lastEntry(), subject, text)
            .facts(limits.fact(), text())
            .criticalIf(critical));
    return Verdict.UNDECIDED;
  }

  private @Nullable String doubt() {
    if (inOtherUnit != null) {
      return "one amount is " + Wording.quantity(inOtherUnit.quantity(), inOtherUnit.unit());
    }
    return unweighedLots.entrySet().stream()
        .filter(lot -> !weighedLots.contains(lot.getKey()))
        .findFirst()
        .map(
            lot ->
                (lot.getValue().lot() == null ? "one use" : "lot " + lot.getKey())
                    + " has no amount")
        .orElse(null);
  }
}
