package io.batchledger.review.lab;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import io.batchledger.review.procedure.Recipes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds each result to its own limits, or else to the recipe's parameter of that name, and finds
 * retests.
 */
public final class Lab {
  private static final int MOST_FAILED = 10_000;

  private final Procedure procedure;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Consumer<LabResult> results;
  private final EntryIdMap tests = new EntryIdMap();

  /** Each test's last result, if that failed. Testing again on a new sample is a retest too. */
  private final Map<String, LabResult> failed = new HashMap<>();

  private long checked;

  public Lab(
      Procedure procedure,
      Findings findings,
      Coverage.Builder coverage,
      Consumer<LabResult> results) {
    this.procedure = procedure;
    this.findings = findings;
    this.coverage = coverage;
    this.results = results;
  }

  /** A sample's results, each held to its own limits alone. */
  public static List<LabResult> resultsOf(Element sample) {
    Findings findings = new Findings();
    Coverage.Builder coverage = new Coverage.Builder();
    List<LabResult> results = new ArrayList<>();
    new Lab(new Recipes().procedure("\\", findings, coverage), findings, coverage, results::add)
        .add(sample);
    return results;
  }

  public void add(Element sample) {
    String id = Fields.entryId(sample);
    String name = Fields.textOr(id.startsWith("sample/") ? "" : id, sample, "ExternalReference");
    Map<String, LabResult> inSample = new HashMap<>();
    for (Element test : sample.children("SampleTest")) {
      String testName =
          Fields.textOr(Fields.textOr(Fields.entryId(test), test, "TestCode"), test, "TestName");
      List<Element> all = new ArrayList<>(test.children("SampleTestResult"));
      all.sort(
          Comparator.comparing(
              result -> requireNonNullElse(Fields.time(result, "TimeStamp"), Instant.MIN)));
      for (Element result : all) {
        List<Element> values = result.children("Results");
        for (Element value : values.isEmpty() ? List.of(Element.nil("Results")) : values) {
          String key = values.size() > 1 ? Fields.text(value, "Key") : null;
          RecipeParameter parameter =
              procedure.parameter(
                  Fields.text(sample, "ProceduralElementReference"),
                  candidate -> candidate.isNamed(testName));
          LabResult read =
              judge(name, key == null ? testName : testName + " " + key, result, value, parameter);
          if (read.value() != null || Fields.text(result, "TestDisposition") != null) {
            tests.add(Fields.fold(testName));
            tests.add(Fields.fold(Fields.text(test, "TestCode")));
          }
          results.accept(read);
          checkRepeat(
              read,
              inSample.put(Fields.fold(read.test()), read),
              parameter != null && parameter.critical());
        }
      }
    }
  }

  public boolean has(String test) {
    return tests.contains(Fields.fold(test));
  }

  public void finish() {
    coverage.checked(checked, "lab result", "against specifications");
  }

  private LabResult judge(
      String sample,
      String test,
      Element result,
      Element value,
      @Nullable RecipeParameter parameter) {
    String text = Fields.text(value, "ValueString");
    String unit = Fields.text(value, "UnitOfMeasure");
    Expectation own = specification(result, value);
    Expectation limits =
        own.exists() || parameter == null ? own : Expectation.of(parameter.limits());
    String disposition = Fields.text(result, "TestDisposition");
    Verdict byValue = limits.judge(text, unit);
    Verdict verdict = Expectation.saysFailed(disposition) ? Verdict.FAIL : byValue;
    LabResult read =
        new LabResult(
            Fields.entryId(result),
            sample,
            test,
            Fields.time(result, "TimeStamp"),
            text == null ? null : Wording.brief(text),
            unit,
            Wording.brief(limits.describe()),
            verdict,
            Fields.text(result, "AnalysisUsed"));
    if (parameter != null) {
      parameter.reached(Wording.quantity(text, unit), verdict);
    }
    if (verdict == Verdict.NO_LIMITS) {
      coverage.withoutLimits("Test " + test);
      return read;
    }
    checked++;
    if (verdict != Verdict.PASS) {
      String fault =
          verdict == Verdict.UNDECIDED
              ? ", which cannot be shown to meet " + limits.describe()
              : byValue == Verdict.FAIL && limits.exists()
                  ? (limits.range() != null ? ", outside " : ", but should be ") + limits.describe()
                  : disposition != null ? ", which the lab marked " + disposition : "";
      Draft draft =
          new Draft(
                  Kind.OUT_OF_SPEC,
                  read.entryId(),
                  subject(read) + " was " + shown(read) + fault + ".")
              .at(read.time())
              .facts(test, text, unit, limits.fact(), verdict.code());
      findings.add(
          verdict == Verdict.UNDECIDED
              ? draft.severity(Severity.MINOR)
              : draft.criticalIf(parameter != null && parameter.critical()));
    }
    return read;
  }

  private void checkRepeat(LabResult result, @Nullable LabResult inSample, boolean critical) {
    String test = Fields.fold(result.test());
    LabResult failure = failed.remove(test);
    if (result.verdict() == Verdict.FAIL && failed.size() < MOST_FAILED) {
      failed.put(test, result);
    }
    // Results that name no sample may be a course over time, and only a failure makes the next one
    // a retest.
    LabResult before = inSample != null && !result.sample().isEmpty() ? inSample : failure;
    if (before != null && !before.entryId().equals(result.entryId())) {
      boolean afterFailure = before.verdict() == Verdict.FAIL;
      String text =
          subject(result)
              + " was tested again: "
              + shown(result)
              + ", after "
              + (afterFailure ? "the failing " : "")
              + shown(before)
              + (before.sample().equals(result.sample()) || before.sample().isEmpty()
                  ? ""
                  : " of sample " + before.sample())
              + ".";
      findings.add(
          new Draft(Kind.RETEST, result.entryId(), text)
              .at(result.time())
              .facts(result.test(), result.value(), before.entryId(), before.value())
              .severity(afterFailure ? Severity.MAJOR : Severity.MINOR)
              .criticalIf(critical && afterFailure));
    }
  }

  /**
   * Where a result holds several keyed values, an expectation with a key is for the value with that
   * key.
   */
  private static Expectation specification(Element result, Element value) {
    String own = Fields.text(value, "Key");
    boolean several = result.children("Results").size() > 1;
    String low = null;
    String high = null;
    String expected = null;
    String unit = Fields.text(value, "UnitOfMeasure");
    for (Element limit : result.children("ExpectedResults")) {
      String key = Fields.text(limit, "Key");
      String text = Fields.text(limit, "ValueString");
      if (Expectation.namesLow(key)) {
        low = text;
      } else if (Expectation.namesHigh(key)) {
        high = text;
      } else if (key == null
          || (several ? key.equals(own) : !Fields.fold(key).matches("target|nominal"))) {
        expected = text;
      } else {
        continue;
      }
      unit =
          Fields.text(limit, "UnitOfMeasure") != null ? Fields.text(limit, "UnitOfMeasure") : unit;
    }
    return Expectation.of(low, high, expected, unit);
  }

  private static String subject(LabResult result) {
    return result.test() + (result.sample().isEmpty() ? "" : " of sample " + result.sample());
  }

  private static String shown(LabResult result) {
    return result.value() == null ? "empty" : Wording.quantity(result.value(), result.unit());
  }
}
