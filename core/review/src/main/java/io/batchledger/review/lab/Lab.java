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
import io.batchledger.review.limits.Limits;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Holds each result to its own limits, the recipe's and the specification's, and finds retests. */
public final class Lab {
  private static final int MOST_FAILED = 10_000;

  /** What a lab calls a result that it does not stand behind, or not yet. */
  private static final Pattern DOUBTED =
      Pattern.compile(
          "(invalid|pending|prelim|provisional|cancel|void|abort|error|suspect|inconclusive|incomplete|out of trend|under investigation|ungültig"
              + "|awaiting|in progress|in review|under review|on hold|quarantin|draft|supersede|withdrawn|gesperrt"
              + "|(not yet |not |un|nicht )(approv|authori|review|releas|verif|valid|confirm|test|complet|final|freigegeben|geprüft)).*"
              + "|oot|hold|(re-?test|re-?sample|repeat)( required| needed| requested| pending)?");

  private final Procedure procedure;
  private final SpecifiedTests specified;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Consumer<LabResult> results;
  private final EntryIdMap tests = new EntryIdMap();

  /** Each test's last result, if that failed. Testing again on a new sample is a retest too. */
  private final Map<String, LabResult> failed = new HashMap<>();

  private long checked;

  public Lab(
      Procedure procedure,
      Requirements requirements,
      Findings findings,
      Coverage.Builder coverage,
      Consumer<LabResult> results) {
    this.procedure = procedure;
    this.specified = new SpecifiedTests(requirements);
    this.findings = findings;
    this.coverage = coverage;
    this.results = results;
  }

  public void add(Element sample) {
    String id = Fields.entryId(sample);
    String name = Fields.textOr(id.startsWith("sample/") ? "" : id, sample, "ExternalReference");
    String step = Fields.text(sample, "ProceduralElementReference");
    Map<String, LabResult> inSample = new HashMap<>();
    for (Element test : sample.children("SampleTest")) {
      String testName =
          Fields.textOr(Fields.textOr(Fields.entryId(test), test, "TestCode"), test, "TestName");
      List<Element> all = new ArrayList<>(test.children("SampleTestResult"));
      if (all.isEmpty()) {
        findings.add(
            new Draft(
                Kind.INCOMPLETE,
                Fields.entryId(test),
                subject(testName, name) + " has no result."));
      }
      all.sort(
          Comparator.comparing(
              result -> requireNonNullElse(Fields.time(result, "TimeStamp"), Instant.MIN)));
      for (Element result : all) {
        List<Element> values = result.children("Results");
        for (Element value : values.isEmpty() ? List.of(Element.nil("Results")) : values) {
          String key = values.size() > 1 ? Fields.text(value, "Key") : null;
          List<RecipeParameter> parameters =
              procedure.parameters(step, candidate -> candidate.isNamed(testName));
          String fullName = key == null ? testName : testName + " " + key;
          List<SpecifiedTests.Test> items =
              specified.named(fullName, testName, Fields.text(test, "TestCode"));
          LabResult read = judge(name, fullName, result, value, parameters, items);
          RecipeParameter reached = procedure.parameter(step, parameters::contains);
          if (reached != null) {
            reached.reached(Wording.quantity(read.value(), read.unit()), read.verdict());
          }
          items.forEach(item -> item.add(read));
          if (read.value() != null || Fields.text(result, "TestDisposition") != null) {
            tests.add(Fields.fold(testName));
            tests.add(Fields.fold(Fields.text(test, "TestCode")));
          }
          results.accept(read);
          checkRepeat(
              read, inSample.put(Fields.fold(read.test()), read), isCritical(parameters, items));
        }
      }
    }
  }

  public boolean has(String test) {
    return tests.contains(Fields.fold(test));
  }

  /** Gives the specification's tests with their results. */
  public List<SpecifiedTest> finish() {
    coverage.checked(checked, "lab result", "against specifications");
    return specified.finish(findings, coverage);
  }

  private LabResult judge(
      String sample,
      String test,
      Element result,
      Element value,
      List<RecipeParameter> parameters,
      List<SpecifiedTests.Test> items) {
    String text = Fields.text(value, "ValueString");
    String unit = Fields.text(value, "UnitOfMeasure");
    Limits limits =
        OwnLimits.of(result, value)
            .ofOneStep(parameters.stream().map(RecipeParameter::expectation).toList());
    items.forEach(item -> limits.specified(item.expectation));
    Limits.Judgement byValue = limits.judge(text, unit);
    String disposition = Fields.text(result, "TestDisposition");
    Verdict verdict = byValue.verdict().and(byLab(disposition));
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
    if (limits.exist() && byValue.verdict() != Verdict.NO_LIMITS) {
      coverage.held(Coverage.Sort.RESULT);
      checked++;
    } else {
      coverage.withoutLimits(Coverage.Sort.RESULT, "Test " + test);
    }
    boolean critical = isCritical(parameters, items);
    if (verdict == Verdict.FAIL || verdict == Verdict.UNDECIDED) {
      String fault = fault(verdict, byValue, disposition);
      Draft draft =
          new Draft(
                  Kind.OUT_OF_SPEC,
                  read.entryId(),
                  subject(read) + " was " + shown(read) + fault + ".")
              .at(read.time())
              .facts(test, text, unit, byValue.facts(), verdict.code());
      findings.add(
          verdict == Verdict.FAIL
              ? draft.criticalIf(critical)
              : draft.severity(
                  critical
                      ? Severity.CRITICAL
                      : items.isEmpty() ? Severity.MINOR : Severity.MAJOR));
    } else if (text == null && disposition == null) {
      findings.add(
          new Draft(Kind.INCOMPLETE, read.entryId(), subject(read) + " has no value.")
              .facts(test)
              .criticalIf(critical));
    }
    return read;
  }

  private static Verdict byLab(@Nullable String disposition) {
    if (Expectation.saysFailed(disposition)) {
      return Verdict.FAIL;
    }
    return DOUBTED.matcher(Fields.fold(disposition)).matches()
        ? Verdict.UNDECIDED
        : Verdict.NO_LIMITS;
  }

  private static String fault(
      Verdict verdict, Limits.Judgement byValue, @Nullable String disposition) {
    Expectation cause = byValue.cause();
    if (verdict != byValue.verdict() || !cause.exists()) {
      return disposition == null ? "" : ", which the lab marked " + disposition;
    }
    return (verdict == Verdict.UNDECIDED
            ? ", which cannot be shown to meet "
            : cause.range() != null ? ", outside " : ", but should be ")
        + cause.describe();
  }

  private static boolean isCritical(
      List<RecipeParameter> parameters, List<SpecifiedTests.Test> items) {
    return parameters.stream().anyMatch(RecipeParameter::critical)
        || items.stream().anyMatch(test -> test.item.critical());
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

  private static String subject(LabResult result) {
    return subject(result.test(), result.sample());
  }

  private static String subject(String test, String sample) {
    return test + (sample.isEmpty() ? "" : " of sample " + sample);
  }

  private static String shown(LabResult result) {
    return result.value() == null ? "empty" : Wording.quantity(result.value(), result.unit());
  }
}
