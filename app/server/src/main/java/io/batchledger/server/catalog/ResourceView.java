package io.batchledger.server.catalog;

import io.batchledger.catalog.Fields;
import io.batchledger.catalog.resource.Property;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource with all that it inherits.
 *
 * @param classes nearest first
 * @param members of a class: what belongs to it, or to a class derived from it
 */
record ResourceView(
    String kind,
    String id,
    @Nullable String description,
    @Nullable String level,
    @Nullable String parent,
    List<String> parts,
    List<String> classes,
    List<String> members,
    List<Property> properties,
    List<Procedural> proceduralElements) {
  /** A phase or operation that equipment can run. */
  record Procedural(String id, @Nullable String type, List<String> parameters) {}

  static ResourceView of(Resource resource, Resources all) {
    Resource parent = all.parent(resource);
    List<Resource> members =
        Resources.KINDS.stream()
            .filter(kind -> kind != resource.kind() && Resource.classOf(kind) == resource.kind())
            .flatMap(kind -> all.members(kind, resource.id()).stream())
            .toList();
    return new ResourceView(
        resource.kind().element(),
        resource.id(),
        resource.description(),
        resource.level(),
        parent == null ? null : parent.id(),
        ids(all.parts(resource)),
        ids(all.ancestry(resource)),
        ids(members),
        List.copyOf(all.properties(resource).values()),
        all.proceduralElements(resource).stream()
            .map(
                element ->
                    new Procedural(
                        Fields.textOrEmpty(element, "ID"),
                        Fields.text(element, "EquipmentProceduralElementType"),
                        element.children("Parameter").stream()
                            .map(parameter -> Fields.textOrEmpty(parameter, "ID"))
                            .toList()))
            .toList());
  }

  private static List<String> ids(List<Resource> resources) {
    return resources.stream().map(Resource::id).toList();
  }
}
