package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.resource.Property;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The plant's units, assets and people, and which of them a specification allows. */
public final class Workers {
  private record Name(WorkerKind role, String id) {}

  private static final Pattern COUNTING =
      Pattern.compile(
          "(?i)1|ea|each|pcs?|pieces?|count|c62|units?|persons?|people|operators?|machines?");

  private final Plant plant;
  private final Map<Name, Worker> known = new HashMap<>();
  private final Map<Name, List<Window>> promised = new HashMap<>();
  private final Map<Name, List<String>> members = new HashMap<>();

  Workers(Plant plant) {
    this.plant = plant;
  }

  /** Keeps a worker for work outside this schedule. Call it before anything else. */
  public void promise(WorkerKind role, String reported, Window time) {
    promised
        .computeIfAbsent(new Name(role, idOf(role, reported)), name -> new ArrayList<>())
        .add(time);
  }

  /** Someone whom a performance names, known to the plant or not. */
  public Worker reported(WorkerKind role, String reported) {
    Resource resource = plant.resources.get(role.kind(), idOf(role, reported));
    return resource == null
        ? new Worker(role.type(), reported, 0, List.of())
        : worker(role, resource);
  }

  /** What a segment's specifications or requirements ask for, each of them as one need. */
  public List<StepOption.Need> needs(Element segment, String ending, Place place) {
    List<StepOption.Need> needs = new ArrayList<>();
    for (WorkerKind role : WorkerKind.values()) {
      for (Element specification : segment.children(role.element(ending))) {
        if (!specification.children().isEmpty()) {
          needs.add(need(role, specification, place));
        }
      }
    }
    return needs;
  }

  /**
   * The needs of a segment together with those of one inside it. Where the inner one names some of
   * what the outer one allows, it means the same workers and no further ones.
   */
  static List<StepOption.Need> refine(List<StepOption.Need> outer, List<StepOption.Need> inner) {
    List<StepOption.Need> open = new ArrayList<>(outer);
    open.sort(Comparator.comparingInt(need -> need.candidates().size()));
    for (StepOption.Need need : inner) {
      int left = need.count();
      for (int i = 0; i < open.size(); i++) {
        StepOption.Need wider = open.get(i);
        if (wider.candidates().containsAll(need.candidates())) {
          int met = Math.min(left, wider.count());
          open.set(i, new StepOption.Need(wider.candidates(), wider.count() - met));
          left -= met;
        }
      }
    }
    return Stream.concat(inner.stream(), open.stream()).filter(need -> need.count() > 0).toList();
  }

  private StepOption.Need need(WorkerKind role, Element specification, Place place) {
    place.forbid(specification, "Property");
    List<String> ids = Fields.texts(specification, role.idField());
    List<String> classes = Fields.texts(specification, role.classField());
    boolean counted = Fields.text(specification, "Quantity", "QuantityString") != null;
    if (classes.size() > 1
        || (ids.isEmpty() && classes.isEmpty())
        || (ids.size() > 1 && !counted)) {
      throw place.refuse(
          specification.name()
              + " must name one "
              + role.idField()
              + ", one class, or several IDs with the Quantity of them that is needed");
    }
    List<String> allowed = ids.isEmpty() ? members(role, classes.get(0), place) : ids;
    List<Worker> candidates =
        allowed.stream()
            .distinct()
            .map(id -> worker(role, plant.resource(role.kind(), id, place)))
            .toList();
    for (String id : ids) {
      if (!classes.isEmpty() && !members(role, classes.get(0), place).contains(id)) {
        throw place
            .at(id)
            .refuse("'" + id + "' is no member of the class '" + classes.get(0) + "'");
      }
    }
    int count = counted ? count(specification, place) : 1;
    if (count > candidates.size()) {
      throw place.refuse(
          "it needs "
              + count
              + " of '"
              + String.join("', '", ids.isEmpty() ? classes : ids)
              + "', but there are "
              + candidates.size());
    }
    return new StepOption.Need(candidates, count);
  }

  private static int count(Element specification, Place place) {
    String text = Fields.textOrEmpty(specification, "Quantity", "QuantityString");
    String unit = Fields.text(specification, "Quantity", "UnitOfMeasure");
    if (!text.matches("\\d{1,4}(\\.0*)?")
        || specification.children("Quantity").size() > 1
        || (unit != null && !COUNTING.matcher(unit).matches())) {
      throw place
          .at(text)
          .refuse(
              "the Quantity '"
                  + text
                  + (unit == null ? "" : " " + unit)
                  + "' in "
                  + specification.name()
                  + " is not supported; give one whole number, each of which is busy for the whole step");
    }
    return new BigDecimal(text).intValue();
  }

  private List<String> members(WorkerKind role, String classId, Place place) {
    plant.resource(Resource.classOf(role.kind()), classId, place);
    return members.computeIfAbsent(
        new Name(role, classId),
        name -> plant.resources.members(role.kind(), classId).stream().map(Resource::id).toList());
  }

  private Worker worker(WorkerKind role, Resource resource) {
    return known.computeIfAbsent(
        new Name(role, resource.id()),
        name -> {
          Traits traits = new Traits(plant, resource);
          Property.Value setupTime = traits.take("SetupTime");
          Property.Value from = traits.take("AvailableFrom");
          traits.finish(plant);
          long setup =
              setupTime == null
                  ? 0
                  : Durations.of(setupTime.text(), setupTime.unit(), "SetupTime", traits.place);
          List<Window> closed = new ArrayList<>(plant.calendars.closed(resource));
          if (from != null) {
            closed.add(new Window(-Window.NEVER, plant.axis.seconds(from.text(), 0, traits.place)));
          }
          promised
              .getOrDefault(name, List.of())
              .forEach(time -> closed.add(new Window(time.start() - setup, time.end() + setup)));
          return new Worker(role.type(), resource.id(), setup, Window.union(closed));
        });
  }

  /** Events name equipment by its ID or by a path that ends in it. */
  private String idOf(WorkerKind role, String reported) {
    return plant.resources.get(role.kind(), reported) != null
        ? reported
        : reported.substring(reported.lastIndexOf('\\') + 1);
  }
}
