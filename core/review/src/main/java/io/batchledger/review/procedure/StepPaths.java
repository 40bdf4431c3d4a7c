package io.batchledger.review.procedure;

import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.review.entry.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the step that an event's path means. Each part is a name of a step or of its element, with
 * or without a journal's run and instance. Levels may be left out.
 */
final class StepPaths {
  private static final int CACHED = 10_000;
  private static final Pattern INSTANCE = Pattern.compile(":(\\d{1,4})(-\\d+)?$");

  private final RecipeStep root;
  private final String delimiter;
  private final Map<String, Match> cache = new HashMap<>();

  /**
   * How far a path leads.
   *
   * @param steps those that the last known part may mean
   * @param whole false if parts are left over
   */
  record Match(List<RecipeStep> steps, boolean whole) {
    /**
     * Of equally named steps, a start means the first that has not run, and anything else the
     * latest that has.
     */
    RecipeStep step(boolean starting) {
      RecipeStep latest = steps.get(0);
      for (RecipeStep step : steps) {
        if (step.starts > 0) {
          latest = step;
        } else if (starting) {
          return step;
        }
      }
      return latest;
    }
  }

  StepPaths(RecipeStep root, String delimiter) {
    this.root = root;
    this.delimiter = delimiter;
  }

  Match find(String path) {
    if (cache.size() == CACHED) {
      cache.clear();
    }
    return cache.computeIfAbsent(path, this::follow);
  }

  private Match follow(String path) {
    List<String> parts = parts(path, path.contains(delimiter) ? delimiter : "\\");
    Match match = follow(parts);
    if (!match.whole() && parts.size() == 1 && path.contains("/")) {
      Match bySlash = follow(parts(path, "/"));
      return bySlash.whole() ? bySlash : match;
    }
    return match;
  }

  private Match follow(List<String> parts) {
    List<RecipeStep> at = List.of(root);
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      List<String> spellings = Recipe.spellings(part);
      List<RecipeStep> found =
          at.stream().flatMap(step -> below(step, part, spellings).stream()).toList();
      // A journal's path starts with the run and its own name for the recipe.
      boolean namesRecipe =
          i == 0
              && (spellings.stream().anyMatch(root.names::contains)
                  || (parts.size() > 1 && part.matches("\\d+:.*")));
      if (!found.isEmpty()) {
        at = found;
      } else if (!namesRecipe) {
        return new Match(at, false);
      }
    }
    return new Match(at, true);
  }

  private static List<RecipeStep> below(RecipeStep parent, String part, List<String> spellings) {
    Matcher instance = INSTANCE.matcher(part);
    List<String> tries = new ArrayList<>(spellings);
    int number = 0;
    if (instance.find()) {
      tries.add(1, part.substring(0, instance.end(1)));
      number = Integer.parseInt(instance.group(1));
    }
    for (String name : tries) {
      List<RecipeStep> named =
          parent.children.stream().filter(child -> child.names.contains(name)).toList();
      if (!named.isEmpty()) {
        return number > 0 && number <= named.size() ? List.of(named.get(number - 1)) : named;
      }
    }
    return parent.children.stream()
        .flatMap(child -> below(child, part, spellings).stream())
        .toList();
  }

  private static List<String> parts(String path, String delimiter) {
    return Arrays.stream(path.split(Pattern.quote(delimiter), -1))
        .map(Fields::fold)
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
