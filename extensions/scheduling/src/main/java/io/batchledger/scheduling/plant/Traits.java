package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Property;
import io.batchledger.catalog.resource.Resource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A resource's properties. ISA-95 leaves their names free, so most only describe. One whose name
 * speaks of scheduling is either understood or refused.
 */
final class Traits {
  private static final Pattern OF_SCHEDULING =
      Pattern.compile(
          ".*(changeover|setup|sequencedep|preempt|interrupt|available|downtime|nowait|(min|max).*(wait|hold)|deadline|duedate|campaignlength).*");
  private static final Pattern OF_RESOURCES =
      Pattern.compile(".*(clean.*(time|duration)|shift|workinghours|vacation|parallel).*");

  private static final Pattern OF_AMOUNTS =
      Pattern.compile(
          "(max|min|upper|lower|safety|initial).*(stock|inventory|level|quantity|amount|storage|power|consumption|load)|(max|min|upper|lower|storage|stock|inventory|power)?(imum)?(limit|capacity)");

  final Place place;
  private final boolean material;
  private final Map<String, Property> unread = new LinkedHashMap<>();

  Traits(Plant plant, Resource resource) {
    place = plant.placeOf(resource);
    material = resource.kind() == Kind.MATERIAL_DEFINITION;
    Leftovers.refuseIn(resource.element(), place);
    plant
        .resources
        .properties(resource)
        .forEach((id, property) -> unread.putIfAbsent(key(id), property));
  }

  /** The value of the first of these properties that it has. */
  Property.@Nullable Value take(String... names) {
    for (String name : names) {
      Property property = unread.remove(key(name));
      if (property == null) {
        continue;
      }
      if (property.values().size() > 1 || !property.children().isEmpty()) {
        throw place
            .at(property.id())
            .refuse(
                property.id()
                    + " has several values, which is not supported; give one that always holds");
      }
      Property.Value value = property.value();
      if (value == null || value.text().isEmpty()) {
        throw place
            .at(property.id())
            .refuse(property.id() + " has no value; give it one, or remove it");
      }
      return value;
    }
    return null;
  }

  /** Deals with the properties that nobody took. */
  void finish(Plant plant) {
    unread.forEach(
        (key, property) ->
            passOver(
                property.id(),
                OF_RESOURCES.matcher(key).matches()
                    || (material && OF_AMOUNTS.matcher(key).matches()),
                place,
                plant));
  }

  static void passOverParameters(List<Element> parameters, Place place, Plant plant) {
    parameters.forEach(
        parameter -> passOver(Fields.textOrEmpty(parameter, "ID"), false, place, plant));
  }

  static boolean speaksOfScheduling(String name) {
    return OF_SCHEDULING.matcher(key(name)).matches();
  }

  private static void passOver(String name, boolean binds, Place place, Plant plant) {
    if (binds || speaksOfScheduling(name)) {
      throw place
          .at(name)
          .refuse(
              "'"
                  + name
                  + "' looks like a constraint, and is not supported; see docs/scheduling.md for those that are, or remove it");
    }
    plant.descriptive.add(name);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _.-]", "");
  }
}
