package io.batchledger.opcua.publish;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.Item;
import io.batchledger.opcua.isa95.Isa95;
import io.batchledger.opcua.isa95.ModelWriter;
import io.batchledger.opcua.isa95.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** Keeps one server's instances in step with the plant. */
final class PlantView implements AutoCloseable {
  private static final String NO_SITE = "";

  private final PlantSource plant;
  private final ReadOnlySpace standard;
  private final ReadOnlySpace instances;
  private final Layer resources;
  private final Layer records;

  /** Equipment that has held a batch keeps its variable, so that subscribers see it go empty. */
  private final Map<Place, NodeId> currentBatches = new HashMap<>();

  private @Nullable Long revision;
  private @Nullable List<PlantSource.RecordState> shownRecords;

  private record Place(String site, String equipment) {}

  PlantView(OpcUaServer server, PlantSource plant) {
    this.plant = plant;
    standard = new ReadOnlySpace(server, Isa95.URI, Isa95.INDEX);
    instances = new ReadOnlySpace(server, Isa95.PLANT_URI, Isa95.PLANT_INDEX);
    standard.startup();
    instances.startup();
    TypeNodes.add(server, standard, instances);
    resources = new Layer(instances);
    records = new Layer(instances);
  }

  void refresh() {
    PlantSource.State state = plant.state();
    Map<Place, String> held = new HashMap<>();
    for (PlantSource.Occupancy occupancy : state.occupancies()) {
      held.merge(
          new Place(requireNonNullElse(occupancy.site(), NO_SITE), occupancy.equipment()),
          occupancy.batchId(),
          (one, other) -> one + ", " + other);
    }
    long current = state.catalogRevision();
    if (!Objects.equals(revision, current) || !currentBatches.keySet().containsAll(held.keySet())) {
      showResources(held);
      revision = current;
    }
    Map<NodeId, String> values = new HashMap<>();
    currentBatches.forEach(
        (place, node) ->
            values.merge(
                node, held.getOrDefault(place, ""), (one, other) -> one.isEmpty() ? other : one));
    values.forEach(resources::set);
    List<PlantSource.RecordState> recent = state.recentRecords();
    if (!recent.equals(shownRecords)) {
      showRecords(recent);
      shownRecords = recent;
    }
  }

  @Override
  public void close() {
    instances.shutdown();
    standard.shutdown();
  }

  private void showResources(Map<Place, String> held) {
    Set<Place> places = new HashSet<>(currentBatches.keySet());
    places.addAll(held.keySet());
    Map<String, List<Item>> catalogs = new TreeMap<>(Map.of(NO_SITE, new ArrayList<>()));
    places.forEach(place -> catalogs.putIfAbsent(place.site(), new ArrayList<>()));
    plant
        .catalog()
        .forEach(
            one ->
                catalogs
                    .computeIfAbsent(
                        requireNonNullElse(one.site(), NO_SITE), site -> new ArrayList<>())
                    .add(one.item()));
    List<Part> roots = new ArrayList<>();
    Part sites = Part.object("Sites", "Sites", "FolderType");
    catalogs.forEach(
        (site, items) -> {
          String path = "Sites/" + Part.step(site);
          ModelWriter model =
              site.equals(NO_SITE)
                  ? new ModelWriter(null, "", items)
                  : new ModelWriter(site, path + "/", items);
          Map<Part, Part> variables = new HashMap<>();
          Function<Part, Part> currentBatch =
              unit ->
                  variables.computeIfAbsent(
                      unit, unused -> unit.addOwn("CurrentBatch", "String", ""));
          model
              .units()
              .forEach(
                  unit ->
                      currentBatch.apply(unit).description =
                          "The batch that holds this equipment now.");
          for (Place place : places) {
            if (place.site().equals(site)) {
              Part variable = currentBatch.apply(model.equipment(place.equipment()));
              variable.value = held.containsKey(place) ? held.get(place) : variable.value;
              currentBatches.put(place, variable.node);
            }
          }
          if (site.equals(NO_SITE)) {
            roots.addAll(model.folders());
          } else {
            Part folder = Part.object(path, site, "FolderType");
            model.folders().forEach(inner -> folder.link("Organizes", inner));
            sites.link("Organizes", folder);
          }
        });
    if (!sites.links.isEmpty()) {
      roots.add(sites);
    }
    resources.show(roots);
  }

  private void showRecords(List<PlantSource.RecordState> recent) {
    Part folder = Part.object("Records", "Records", "FolderType");
    for (PlantSource.RecordState state :
        recent.stream().sorted(Comparator.comparing(PlantSource.RecordState::id)).toList()) {
      Part record = Part.object("Records/" + Part.step(state.id()), state.id(), "BatchRecordType");
      record.addOwn("Status", "String", state.status());
      record.addOwn("Version", "Int32", state.version());
      record.addOwn("Hash", "String", state.hash());
      folder.link("Organizes", record);
    }
    records.show(List.of(folder));
  }
}
