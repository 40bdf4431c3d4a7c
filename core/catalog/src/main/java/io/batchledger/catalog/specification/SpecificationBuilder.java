package io.batchledger.catalog.specification;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules of a valid specification, which hold whether it comes as YAML or as a table. */
public final class SpecificationBuilder {
  /** The keys that have one value for the whole specification. */
  public static final List<String> HEAD_KEYS =
      List.of("specification", "version", "site", "name", "effective", "referenceFor");

  public static final List<String> ALARM_KEYS = List.of("match", "severity", "group");

  private static final int MOST_ITEMS = 5000;
  private static final int MOST_PRODUCTS = 1000;

  private final long firstLine;
  private final @Nullable ZoneId zone;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Field> head = new ArrayList<>();
  private final Set<String> products = new LinkedHashSet<>();
  private final List<Requirement> requirements = new ArrayList<>();
  private final List<AlarmRule> alarms = new ArrayList<>();
  private final Map<Object, Long> linesOfItems = new HashMap<>();
  private long productLine;

  /**
   * @param zone that of an effective date that names none
   */
  public SpecificationBuilder(long firstLine, @Nullable ZoneId zone) {
    this.firstLine = firstLine;
    this.zone = zone;
  }

  /** Takes one of the {@link #HEAD_KEYS}. */
  public void head(Field field) {
    head.add(field);
  }

  public void product(String materialId, long line) {
    productLine = line;
    products.add(FieldReader.checked(new Field("a product", materialId, line), problems));
  }

  public void item(Section section, String givenName, long line, List<Field> given) {
    String name =
        FieldReader.checked(
            new Field("a " + section.singular() + "'s name", givenName, line), problems);
    String owner = "the " + section.singular() + " " + FieldReader.quoted(name);
    FieldReader fields = new FieldReader(owner, given, section.itemKeys(), problems);
    Requirement item =
        new Requirement(
            section,
            name,
            fields.text("label"),
            fields.text("unit"),
            fields.number("low"),
            fields.number("high"),
            fields.text("expected"),
            fields.places("decimals"),
            fields.flag("required", true),
            fields.flag("critical", false),
            fields.flag("certificate", false),
            fields.text("step"),
            fields.condition("while"),
            fields.duration("settle"),
            fields.duration("longerThan"),
            fields.duration("silence"),
            fields.duration("shortest"),
            fields.duration("longest"));
    checkLimits(item, owner, fields, line);
    // A tag may have several items. A review compares names whatever their case.
    Long first =
        linesOfItems.putIfAbsent(
            section == Section.TAGS ? item : List.of(section, name.toLowerCase(Locale.ROOT)), line);
    if (first != null) {
      refuse(line, owner + " stands twice, first on line " + first);
    }
    requirements.add(item);
  }

  private void checkLimits(Requirement item, String owner, FieldReader fields, long line) {
    BigDecimal low = item.low();
    BigDecimal high = item.high();
    if (low != null && high != null && low.compareTo(high) > 0) {
      refuse(
          fields.line("low", line),
          owner + " has low " + low.toPlainString() + " above high " + high.toPlainString());
    }
    Duration shortest = item.shortest();
    Duration longest = item.longest();
    if (shortest != null && longest != null && shortest.compareTo(longest) > 0) {
      refuse(
          fields.line("shortest", line),
          owner
              + " has shortest "
              + Durations.text(shortest)
              + " above longest "
              + Durations.text(longest));
    }
    if (fields.has("settle") && !fields.has("while") && !fields.has("step")) {
      refuse(
          fields.line("settle", line),
          owner + " has settle, but no while or step to count it from");
    }
    if (Duration.ZERO.equals(item.silence())) {
      refuse(fields.line("silence", line), owner + " has a silence of zero, which no tag can meet");
    }
  }

  public void alarm(long line, List<Field> given) {
    FieldReader fields = new FieldReader("an alarm rule", given, ALARM_KEYS, problems);
    String match = fields.text("match");
    SeverityLevel severity = fields.severity("severity");
    boolean group = fields.flag("group", false);
    if (match == null || !fields.has("severity")) {
      refuse(line, "an alarm rule needs match and severity");
    } else if (severity != null) {
      Long first = linesOfItems.putIfAbsent(match.toLowerCase(Locale.ROOT), line);
      if (first != null) {
        refuse(
            line,
            "the alarm rule "
                + FieldReader.quoted(match)
                + " stands twice, first on line "
                + first);
      }
      alarms.add(new AlarmRule(match, severity, group));
    }
  }

  /** Notes a problem that the file's own format has. */
  public void refuse(long line, String cause) {
    problems.add(new Problem(line, cause));
  }

  /**
   * Gives the specification, if it is valid.
   *
   * @throws SpecificationException with every problem so far
   */
  public ReadSpecification build() {
    FieldReader fields = new FieldReader("the specification", head, HEAD_KEYS, problems);
    String id = needed(fields, "specification", "its name");
    String version = needed(fields, "version", "its version");
    String site = fields.text("site");
    String name = fields.text("name");
    Instant effective = fields.time("effective", zone);
    SeverityLevel referenceFor = fields.severity("referenceFor");
    if (site != null && site.contains(":")) {
      refuse(fields.line("site", firstLine), "site may not hold a colon");
    }
    if (products.isEmpty()) {
      refuse(firstLine, "the specification needs products: the material IDs that it governs");
    } else if (products.size() > MOST_PRODUCTS) {
      refuse(productLine, "a specification may govern at most " + MOST_PRODUCTS + " products");
    }
    if (requirements.size() + alarms.size() > MOST_ITEMS) {
      refuse(firstLine, "a specification may have at most " + MOST_ITEMS + " items");
    }
    if (!problems.isEmpty()) {
      throw new SpecificationException(problems);
    }
    return new ReadSpecification(
        new ProductSpecification(
            id,
            version,
            List.copyOf(products),
            site,
            name,
            effective,
            requirements,
            alarms,
            referenceFor),
        fields.line("version", firstLine),
        fields.line("effective", productLine));
  }

  private String needed(FieldReader fields, String key, String meaning) {
    String text = fields.text(key);
    if (text == null && head.stream().noneMatch(field -> field.key().equals(key))) {
      refuse(firstLine, "the specification needs the key " + key + ", with " + meaning);
    }
    return text == null ? "" : text;
  }
}
