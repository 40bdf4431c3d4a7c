package io.batchledger.review.events;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Limits;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import org.jspecify.annotations.Nullable;

/** Values that steps reported, against the event's own Low and High and the recipe's parameter. */
public final class Reports {
  private final Procedure procedure;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private long checked;

  public Reports(Procedure procedure, Findings findings, Coverage.Builder coverage) {
    this.procedure = procedure;
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(PlantEvent event) {
    if (event.value() == null
        || event.type().equals("Alarm")
        || event.entryId().startsWith("record/")) {
      return;
    }
    boolean report =
        event.subType().equals("Process Data") || event.subType().equals("Reconciliation");
    // A value that was set is held to the recipe too, but says nothing of what was reached.
    boolean setting =
        event.subType().equals("Parameter Data") || event.subType().equals("Modification");
    boolean amount = event.type().equals("Material") && !report;
    for (Element value : event.xml().children("Value")) {
      String name = Fields.text(value, "Key");
      if (name == null && report) {
        name = event.message();
      }
      RecipeParameter parameter =
          name == null || amount ? null : procedure.parameter(event.element(), name);
      Limits limits =
          new Limits()
              .own(
                  Expectation.of(
                      event.attribute("Low"), event.attribute("High"), null, event.unit()))
              .ofRecipe(parameter == null ? Expectation.NONE : parameter.expectation());
      if (limits.exist()) {
        judge(
            event,
            value,
            requireNonNullElse(name, amount ? "Amount" : "Value"),
            limits,
            parameter,
            setting);
      } else if (report) {
        coverage.withoutLimits(
            Coverage.Sort.REPORTED_VALUE,
            "Reported value "
                + requireNonNullElse(name, "with no name")
                + (event.element() == null ? "" : " in " + event.element()));
        if (parameter != null) {
          parameter.reached(
              Wording.quantity(
                  Fields.text(value, "ValueString"), Fields.text(value, "UnitOfMeasure")),
              Verdict.NO_LIMITS);
        }
      }
    }
  }

  public void finish() {
    coverage.checked(checked, "reported value", "against limits");
  }

  private void judge(
      PlantEvent event,
      Element value,
      String name,
      Limits limits,
      @Nullable RecipeParameter parameter,
      boolean setting) {
    String text = Fields.text(value, "ValueString");
    String unit = Fields.text(value, "UnitOfMeasure");
    String actual = Wording.quantity(text, unit);
    Limits.Judgement judgement = limits.judge(text, unit);
    Verdict verdict = judgement.verdict();
    Expectation cause = judgement.cause();
    coverage.held(Coverage.Sort.REPORTED_VALUE);
    if (parameter != null && (!setting || verdict == Verdict.FAIL)) {
      parameter.reached(actual, verdict);
    } else if (parameter != null && !parameter.critical()) {
      parameter.shown();
    }
    if (verdict == Verdict.UNDECIDED) {
      coverage.doubt(
          new Draft(
                  Kind.UNCHECKED,
                  event.entryId(),
                  name
                      + event.place()
                      + ": "
                      + actual
                      + " cannot be compared with "
                      + cause.describe()
                      + ".")
              .at(event.time())
              .facts(name, actual, cause.fact())
              .criticalIf(parameter != null && parameter.critical()));
      return;
    }
    checked++;
    if (verdict == Verdict.FAIL) {
      boolean isYield =
          Fields.fold(name).contains("yield")
              || event.subType().equals("Reconciliation")
              || event.subType().equals("Produce");
      String sentence =
          name
              + (setting ? " was set to " : " was ")
              + actual
              + event.place()
              + ", outside "
              + cause.describe()
              + ".";
      findings.add(
          new Draft(isYield ? Kind.YIELD : Kind.OUT_OF_LIMIT, event.entryId(), sentence)
              .at(event.time())
              .peak(text)
              .facts(name, actual, cause.range() == null ? null : cause.range().fact())
              .criticalIf(parameter != null && parameter.critical()));
    }
  }
}
