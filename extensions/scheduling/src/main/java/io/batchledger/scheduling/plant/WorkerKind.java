package io.batchledger.scheduling.plant;

import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.scheduling.problem.Worker;

/** The names that B2MML has for each type of worker, in the schema's order. */
public enum WorkerKind {
  PERSONNEL(Worker.Type.PERSON, Kind.PERSON, "Personnel"),
  EQUIPMENT(Worker.Type.EQUIPMENT, Kind.EQUIPMENT, "Equipment"),
  ASSET(Worker.Type.ASSET, Kind.PHYSICAL_ASSET, "PhysicalAsset");

  private final Worker.Type type;
  private final Kind kind;
  private final String prefix;

  WorkerKind(Worker.Type type, Kind kind, String prefix) {
    this.type = type;
    this.kind = kind;
    this.prefix = prefix;
  }

  public Worker.Type type() {
    return type;
  }

  /** Such as PersonnelRequirement for "Requirement". */
  public String element(String ending) {
    return prefix + ending;
  }

  public String idField() {
    return kind.element() + "ID";
  }

  public String classField() {
    return Resource.classOf(kind).element() + "ID";
  }

  Kind kind() {
    return kind;
  }
}
