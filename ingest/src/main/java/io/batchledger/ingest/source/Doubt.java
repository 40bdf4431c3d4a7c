package io.batchledger.ingest.source;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file leaves open, and the one option that settles it. The command line words it as advice
 * on flags; a page can ask it as a question.
 *
 * @param problem what is in doubt, in words that name no flag
 * @param column the column that it is about, as {@link Proposal.ColumnRole#name} calls it
 * @param option the flag's name without its dashes, which is also the query parameter's
 * @param choices the values that would settle it, the likeliest first; none if it takes free text
 */
public record Doubt(String problem, @Nullable String column, String option, List<Choice> choices) {
  /** The option that gives a column its role, with values such as {@code Tank=equipmentId}. */
  public static final String COLUMN = "column";

  /**
   * One answer.
   *
   * @param value what to give the option
   * @param meaning what that says of the file, in plain words
   */
  public record Choice(String value, String meaning) {}

  /** A doubt that an option settles with one of these values. */
  public static Doubt of(Option option, String problem, String... values) {
    return new Doubt(
        problem,
        null,
        option.key(),
        Stream.of(values).map(value -> new Choice(value, option.meaningOf(value))).toList());
  }

  /** The same doubt, about one column. */
  public Doubt about(String name) {
    return new Doubt(problem, name, option, choices);
  }

  /** The way out on the command line, such as "give --decimal point or --decimal comma". */
  public String advice() {
    return choices.isEmpty()
        ? "give --" + option
        : choices.stream().map(this::asFlag).collect(Collectors.joining(" or ", "give ", ""));
  }

  private String asFlag(Choice choice) {
    String value = choice.value();
    if (value.equals("true")) {
      return "--" + option;
    }
    String word = value.matches("[\\w=.,:+/-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    return "--"
        + option
        + " "
        + word
        + (option.equals(COLUMN) || option.equals(Option.SECTION.key())
            ? " (" + choice.meaning() + ")"
            : "");
  }
}
