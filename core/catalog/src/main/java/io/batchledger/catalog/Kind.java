package io.batchledger.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the catalog holds. Each kind is one V0600 element. */
public enum Kind {
  MASTER_RECIPE("MasterRecipe", "BatchInformation"),
  CONTROL_RECIPE("ControlRecipe", "BatchInformation"),
  BUILDING_BLOCK("RecipeElement", "RecipeBuildingBlock"),
  EQUIPMENT_ELEMENT("EquipmentElement", "BatchInformation"),
  BATCH_LIST("BatchList", "BatchInformation"),
  BATCH_LIST_ENTRY("BatchListEntry", "BatchList"),
  ENUMERATION_SET("EnumerationSet", "BatchInformation"),
  GENERAL_RECIPE("GRecipe", "GRecipeInformation", "Recipe"),
  PROCESS_ELEMENT_LIBRARY("ProcessElementLibrary", null),
  PROCESS_ELEMENT("ProcessElement", "ProcessElementLibrary", "ProcessElementSpec"),
  RESOURCE_CONSTRAINT_LIBRARY("ResourceConstraintLibrary", null),
  RESOURCE_CONSTRAINT("ResourceConstraint", "ResourceConstraintLibrary", "ResourceConstraintSpec"),
  EQUIPMENT("Equipment", "EquipmentInformation"),
  EQUIPMENT_CLASS("EquipmentClass", "EquipmentInformation"),
  EQUIPMENT_TEST("EquipmentCapabilityTestSpecification", "EquipmentInformation"),
  PHYSICAL_ASSET("PhysicalAsset", "PhysicalAssetInformation"),
  PHYSICAL_ASSET_CLASS("PhysicalAssetClass", "PhysicalAssetInformation"),
  PHYSICAL_ASSET_TEST("PhysicalAssetCapabilityTestSpecification", "PhysicalAssetInformation"),
  PERSON("Person", "PersonnelInformation"),
  PERSONNEL_CLASS("PersonnelClass", "PersonnelInformation"),
  QUALIFICATION_TEST("QualificationTestSpecification", "PersonnelInformation"),
  MATERIAL_CLASS("MaterialClass", "MaterialInformation"),
  MATERIAL_DEFINITION("MaterialDefinition", "MaterialInformation"),
  MATERIAL_LOT("MaterialLot", "MaterialInformation"),
  MATERIAL_SUBLOT("MaterialSubLot", "MaterialInformation"),
  MATERIAL_TEST("MaterialTestSpecification", "MaterialInformation"),
  PROCESS_SEGMENT("ProcessSegment", "ProcessSegmentInformation"),
  OPERATIONS_DEFINITION("OperationsDefinition", "OperationsDefinitionInformation"),
  OPERATIONS_CAPABILITY("OperationsCapability", "OperationsCapabilityInformation"),
  OPERATIONS_SCHEDULE("OperationsSchedule", null),
  OPERATIONS_REQUEST("OperationsRequest", "OperationsSchedule"),
  OPERATIONS_PERFORMANCE("OperationsPerformance", null),
  OPERATIONS_RESPONSE("OperationsResponse", "OperationsPerformance"),
  PRODUCT_DEFINITION("ProductDefinition", "ProductInformation"),
  PRODUCTION_CAPABILITY("ProductionCapability", null),
  PRODUCTION_SCHEDULE("ProductionSchedule", null),
  PRODUCTION_REQUEST("ProductionRequest", "ProductionSchedule"),
  PRODUCTION_PERFORMANCE("ProductionPerformance", null),
  PRODUCTION_RESPONSE("ProductionResponse", "ProductionPerformance"),
  WORK_MASTER("WorkMaster", "WorkDefinitionInformation"),
  WORK_DIRECTIVE("WorkDirective", "WorkDefinitionInformation"),
  WORK_CAPABILITY("WorkCapability", "WorkCapabilityInformation"),
  WORK_SCHEDULE("WorkSchedule", null),
  WORK_REQUEST("WorkRequest", "WorkSchedule"),
  WORK_PERFORMANCE("WorkPerformance", null),
  WORK_RESPONSE("WorkResponse", "WorkPerformance"),
  JOB_LIST("JobList", null),
  JOB_ORDER("JobOrder", "JobList"),
  JOB_RESPONSE("JobResponse", "WorkResponse"),
  WORKFLOW("WorkflowSpecification", "WorkflowSpecificationInformation"),
  WORKFLOW_TYPE("WorkflowSpecificationType", "WorkflowSpecificationInformation"),
  WORK_ALERT_DEFINITION("WorkAlertDefinition", "WorkAlertInformation"),
  WORK_ALERT("WorkAlert", "WorkAlertInformation"),
  RESOURCE_NETWORK("ResourceRelationshipNetwork", null),
  RESOURCE_CONNECTION_TYPE("ResourceNetworkConnectionInformation", null);

  private static final Map<String, Kind> BY_ELEMENT =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Kind::element, kind -> kind));

  private final String element;
  private final @Nullable String wrapper;
  private final String nameInWrapper;

  Kind(String element, @Nullable String wrapper) {
    this(element, wrapper, element);
  }

  Kind(String element, @Nullable String wrapper, String nameInWrapper) {
    this.element = element;
    this.wrapper = wrapper;
    this.nameInWrapper = nameInWrapper;
  }

  public static @Nullable Kind named(String element) {
    return BY_ELEMENT.get(element);
  }

  /** The kinds that an element of that name lists, in the schema's order. */
  public static List<Kind> within(String wrapper) {
    return Arrays.stream(values()).filter(kind -> wrapper.equals(kind.wrapper)).toList();
  }

  /** The element's name, which is also the kind's name on the wire and in the API. */
  public String element() {
    return element;
  }

  /** The element that lists items of this kind, if there is one. */
  public @Nullable String wrapper() {
    return wrapper;
  }

  public String nameInWrapper() {
    return nameInWrapper;
  }
}
