package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.scheduling.problem.StepOption;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One step of a recipe, for every order that follows it.
 *
 * @param apart the IDs of the stages that it must not run beside
 */
public record Stage(
    String id,
    List<String> processSegments,
    List<Choice> choices,
    List<Link> links,
    List<String> apart) {
  /** One way to do it, with the specifications of all its materials, limited or not. */
  public record Choice(StepOption option, List<Element> materials) {}

  /** It starts between {@code min} and {@code max} after another's end, or else its start. */
  public record Link(String before, boolean fromEnd, long min, long max) {}

  /** The stage that another document means, by its ID, a choice's, or its process segment's. */
  public static @Nullable Stage find(
      List<Stage> stages, @Nullable String id, @Nullable String processSegment) {
    List<Predicate<Stage>> tests =
        List.of(
            stage -> stage.id.equals(id),
            stage -> stage.choices.stream().anyMatch(choice -> choice.option.id().equals(id)),
            stage ->
                processSegment != null
                    && (stage.processSegments.contains(processSegment)
                        || stage.id.equals(processSegment)));
    return tests.stream()
        .map(test -> stages.stream().filter(test).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElse(null);
  }
}
