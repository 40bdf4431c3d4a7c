package io.batchledger.review.events;

import io.batchledger.catalog.specification.AlarmRule;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.limits.NamePattern;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The specification's rules for alarms. The first that fits gives the severity, and may group. */
final class AlarmRules {
  /** A rule, and the alarms that it has grouped so far. */
  private static final class Rule {
    final AlarmRule rule;
    final NamePattern pattern;
    @Nullable PlantEvent first;
    @Nullable Instant last;
    String firstText = "";
    long count;
    long digest;

    Rule(AlarmRule rule) {
      this.rule = rule;
      this.pattern = new NamePattern(rule.match());
    }
  }

  private final List<Rule> rules;
  private final Findings findings;

  AlarmRules(List<AlarmRule> rules, Findings findings) {
    this.rules = rules.stream().map(Rule::new).toList();
    this.findings = findings;
  }

  /** Reports or groups the alarm, and says whether a rule did so. */
  boolean take(PlantEvent alarm, Draft finding, String text) {
    for (Rule rule : rules) {
      if (!rule.pattern.matches(alarm.name()) && !rule.pattern.matches(alarm.message())) {
        continue;
      }
      if (!rule.rule.group()) {
        findings.add(rated(finding, rule));
        return true;
      }
      if (rule.count++ == 0) {
        rule.first = alarm;
        rule.firstText = text;
      }
      rule.last = alarm.time() != null ? alarm.time() : rule.last;
      rule.digest += EntryIdMap.of(alarm.entryId() + "\n" + findings.revision(alarm.entryId()));
      return true;
    }
    return false;
  }

  /** A group's ID depends on all its alarms, so one more needs a new disposition. */
  void finish() {
    for (Rule rule : rules) {
      if (rule.first != null) {
        String text =
            Wording.count(rule.count, "alarm")
                + " like "
                + rule.rule.match()
                + ". The first: "
                + rule.firstText;
        findings.add(
            rated(
                new Draft(Kind.ALARM, rule.first.entryId(), text)
                    .about("group/" + rule.rule.match())
                    .facts(rule.digest)
                    .at(rule.first.time())
                    .until(rule.last)
                    .count(rule.count),
                rule));
      }
    }
  }

  private static Draft rated(Draft finding, Rule rule) {
    Severity severity = Severity.of(rule.rule.severity());
    return finding.severity(severity).criticalIf(severity == Severity.CRITICAL);
  }
}
