package io.batchledger.review.references;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of XPath that references use: child and descendant steps by name, with a position or
 * with comparisons of a child, an attribute or the text. The JDK's XPath needs the whole document
 * in memory; this looks at one entry at a time. Prefixes are ignored.
 */
final class EntryPath {
  private static final String RECORD = "BatchProductionRecord";
  private static final int MOST_STEPS = 30;
  private static final String NAME = "(?:[\\w.-]++:)?([A-Za-z_][\\w.-]*+|\\*)";
  private static final Pattern STEP =
      Pattern.compile("\\G(//?)" + NAME + "((?:\\[(?:[^\\]'\"]++|'[^']*+'|\"[^\"]*+\")++\\])*+)");
  private static final Pattern TEST =
      Pattern.compile(
          "\\G(?:\\[|\\s+and\\s+)\\s*(?:(\\d{1,9})|(local-name\\(\\)|text\\(\\)|[@\\w.:/-]++)\\s*=\\s*(?:'([^']*)'|\"([^\"]*)\"|([\\d.]+)))(?:\\s*\\])?");

  private record Step(
      boolean descendant, String name, int position, List<Predicate<Element>> tests) {
    boolean accepts(Element element, int place) {
      return (name.equals("*") || name.equals(element.name()))
          && (position == 0 || position == place)
          && tests.stream().allMatch(test -> test.test(element));
    }
  }

  private final List<Step> steps;

  private EntryPath(List<Step> steps) {
    this.steps = steps;
  }

  static boolean looksLikeOne(String text) {
    return text.startsWith("/") || text.startsWith("(/");
  }

  /**
   * The path, or null if the text is none or uses more of XPath. One with no leading slash starts
   * at the record.
   */
  static @Nullable EntryPath parse(String text) {
    String whole = text.replaceFirst("/text\\(\\)$", "").replaceFirst("^\\./", "");
    whole = whole.startsWith("/") ? whole : "/" + whole;
    List<Step> steps = new ArrayList<>();
    Matcher matcher = STEP.matcher(whole);
    int end = 0;
    while (matcher.find() && steps.size() < MOST_STEPS) {
      Step step = step(matcher.group(1).length() == 2, matcher.group(2), matcher.group(3));
      if (step == null) {
        return null;
      }
      steps.add(step);
      end = matcher.end();
    }
    if (end < whole.length()) {
      return null;
    }
    Step first = steps.get(0);
    if (Container.named(first.name()) != null && !first.name().equals(RECORD)) {
      steps.add(0, new Step(false, RECORD, 0, List.of()));
    } else if (!text.startsWith("/") && !text.startsWith("./") && !first.name().equals(RECORD)) {
      return null;
    }
    return new EntryPath(steps);
  }

  /** The containers in which it could select something. */
  Set<Container> containers() {
    boolean direct = steps.size() > 1 && !steps.get(0).descendant() && !steps.get(1).descendant();
    Container only = direct ? Container.named(steps.get(1).name()) : null;
    return only != null ? EnumSet.of(only) : EnumSet.allOf(Container.class);
  }

  /** Whether it selects the record or a field of its header. */
  boolean selectsIn(Element header) {
    return find(header, 1, 1, "record") != null;
  }

  /** The innermost EntryID of the first thing that it selects in an entry, or null. */
  @Nullable String select(Element header, Container container, Element entry, int position) {
    int states = advance(1, header, 1);
    if (container != Container.NESTED_RECORD) {
      states = advance(states, Element.leaf(container.element(), ""), 1);
    }
    return isDone(states) ? "record" : find(entry, position, states, "record");
  }

  /** Bit n of the states is set if step n may be taken next. */
  private @Nullable String find(Element element, int place, int before, String owner) {
    int states = advance(before, element, place);
    if (states == 0) {
      return null;
    }
    String id = Fields.textOr(owner, element, "EntryID");
    String found = isDone(states) ? id : null;
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; found == null && i < element.children().size(); i++) {
      Element child = element.children().get(i);
      found = find(child, places.merge(child.name(), 1, Integer::sum), states, id);
    }
    return found;
  }

  private int advance(int states, Element element, int place) {
    int next = 0;
    for (int n = 0; n < steps.size(); n++) {
      if ((states >> n & 1) == 1) {
        next |=
            (steps.get(n).descendant() ? 1 << n : 0)
                | (steps.get(n).accepts(element, place) ? 2 << n : 0);
      }
    }
    return next;
  }

  private boolean isDone(int states) {
    return (states >> steps.size() & 1) == 1;
  }

  private static @Nullable Step step(boolean descendant, String name, String predicates) {
    List<Predicate<Element>> tests = new ArrayList<>();
    int position = 0;
    int end = 0;
    Matcher test = TEST.matcher(predicates);
    while (test.find()) {
      end = test.end();
      if (test.group(1) == null) {
        String field = test.group(2).replaceAll("[\\w.-]+:", "");
        String value =
            Stream.of(test.group(3), test.group(4), test.group(5))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        tests.add(element -> has(element, field, value));
      } else if (tests.isEmpty()) {
        int given = Integer.parseInt(test.group(1));
        position = given == 0 ? -1 : given;
      } else if (!test.group(1).equals("1")) {
        return null;
      }
    }
    return end == predicates.length() ? new Step(descendant, name, position, tests) : null;
  }

  private static boolean has(Element element, String field, String value) {
    int slash = field.indexOf('/');
    if (slash >= 0) {
      String head = field.substring(0, slash);
      return (head.equals(".") ? List.of(element) : element.children(head))
          .stream().anyMatch(child -> has(child, field.substring(slash + 1), value));
    }
    return switch (field) {
      case ".", "text()" -> element.text().strip().equals(value);
      case "local-name()" -> element.name().equals(value);
      default ->
          field.startsWith("@")
              ? value.equals(element.attributes().get(field.substring(1)))
              : element.children(field).stream()
                  .anyMatch(child -> child.text().strip().equals(value));
    };
  }
}
