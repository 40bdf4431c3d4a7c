package io.batchledger.catalog.recipe;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.LifeCycle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A master or control recipe.
 *
 * @param root the recipe as an element: the formula is its parameters
 */
public record Recipe(
    String id,
    @Nullable String version,
    @Nullable String productId,
    LifeCycle lifeCycle,
    RecipeElement root) {
  private static final Pattern INSTANCE = Pattern.compile(":[0-9]+(-[0-9]+)?$");
  private static final Pattern RUN = Pattern.compile("^[0-9]+:");

  /** Reads a MasterRecipe or ControlRecipe element. */
  public static Recipe of(Element recipe) {
    Element formula = recipe.child("Formula");
    List<Parameter> parameters = formula == null ? List.of() : Parameter.allOf(formula, List.of());
    return new Recipe(
        Fields.textOrEmpty(recipe, "ID"),
        Fields.text(recipe, "Version"),
        Fields.text(recipe, "Header", "ProductID"),
        LifeCycle.of(recipe),
        RecipeElement.of(recipe, "Recipe", parameters, parameters));
  }

  /**
   * The elements from below the root down to the one that an event's path names; empty if it names
   * none. The parts of the path are divided by backslashes, and each is an element's or a step's ID
   * or description, with or without a journal's run ({@code 31:}) and instance ({@code :1-1}). The
   * path may begin with the recipe's name, and may skip levels where only one element fits.
   */
  public List<RecipeElement> find(String path) {
    List<RecipeElement> chain = new ArrayList<>();
    RecipeElement at = root;
    List<String> parts =
        Arrays.stream(path.split("\\\\", -1))
            .map(String::strip)
            .filter(part -> !part.isEmpty())
            .toList();
    for (int i = 0; i < parts.size(); i++) {
      List<String> spellings = spellings(parts.get(i));
      List<RecipeElement> found = descend(at, spellings);
      if (!found.isEmpty()) {
        chain.addAll(found);
        at = chain.get(chain.size() - 1);
      } else if (i > 0
          || spellings.stream()
              .noneMatch(text -> text.equalsIgnoreCase(id) || text.equalsIgnoreCase(root.name()))) {
        return List.of();
      }
    }
    return chain;
  }

  /** A part of a path as written, without its instance, and without its run as well. */
  public static List<String> spellings(String part) {
    String bare = INSTANCE.matcher(part).replaceFirst("");
    return Stream.of(part, bare, RUN.matcher(bare).replaceFirst("")).distinct().toList();
  }

  private static List<RecipeElement> descend(RecipeElement from, List<String> spellings) {
    for (String text : spellings) {
      RecipeElement child = from.childNamed(text);
      if (child != null) {
        return List.of(child);
      }
    }
    List<RecipeElement> chain = new ArrayList<>();
    for (RecipeElement child : from.children()) {
      List<RecipeElement> below = descend(child, spellings);
      if (!below.isEmpty()) {
        if (!chain.isEmpty()) {
          return List.of();
        }
        chain.add(child);
        chain.addAll(below);
      }
    }
    return chain;
  }
}
