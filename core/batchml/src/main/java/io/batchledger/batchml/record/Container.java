package io.batchledger.batchml.record;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A record's 20 containers in document order, and the nested record, which is both a container and
 * its one entry.
 */
public enum Container {
  CHANGE_HISTORY("ChangeHistory", "Change"),
  COMMENTS("Comments", "Comment"),
  CONTROL_RECIPES("ControlRecipes", "ControlRecipeRecord"),
  DATA_SETS("DataSets", "DataSet"),
  EVENTS("Events", "Event"),
  MASTER_RECIPES("MasterRecipes", "MasterRecipeRecord"),
  PERSONNEL_IDENTIFICATION("PersonnelIdentification", "PersonnelIdentificationManifest"),
  OPERATIONS_DEFINITIONS("OperationsDefinitions", "OperationsDefinitionRecord"),
  OPERATIONS_PERFORMANCES("OperationsPerformances", "OperationsPerformanceRecord"),
  OPERATIONS_SCHEDULES("OperationsSchedules", "OperationsScheduleRecord"),
  PRODUCT_DEFINITIONS("ProductDefinitions", "ProductDefinitionRecord"),
  PRODUCTION_PERFORMANCES("ProductionPerformances", "ProductionPerformanceRecord"),
  PRODUCTION_SCHEDULES("ProductionSchedules", "ProductionScheduleRecord"),
  RECIPE_ELEMENTS("RecipeElements", "RecipeElementRecord"),
  RESOURCE_QUALIFICATIONS("ResourceQualifications", "ResourceQualificationsManifest"),
  SAMPLES("Samples", "Sample"),
  WORK_DIRECTIVES("WorkDirectives", "WorkDirectiverRecord"),
  WORK_MASTERS("WorkMasters", "WorkMasterRecord"),
  WORK_PERFORMANCES("WorkPerformances", "WorkPerformanceRecord"),
  WORK_SCHEDULES("WorkSchedules", "WorkScheduleRecord"),
  NESTED_RECORD("BatchProductionRecord", "BatchProductionRecord");

  private static final Map<String, Container> BY_ELEMENT =
      Arrays.stream(values())
          .collect(Collectors.toUnmodifiableMap(Container::element, container -> container));
  private static final List<Container> IN_ORDER = List.of(values());

  private final String element;
  private final String entryElement;

  Container(String element, String entryElement) {
    this.element = element;
    this.entryElement = entryElement;
  }

  public static @Nullable Container named(String element) {
    return BY_ELEMENT.get(element);
  }

  /** The container with that {@link #position}. */
  public static Container at(int position) {
    return IN_ORDER.get(position);
  }

  /** Its place in the document, from 0. The schema fixes it, so it may be stored. */
  @SuppressWarnings("EnumOrdinal")
  public int position() {
    return ordinal();
  }

  public String element() {
    return element;
  }

  public String entryElement() {
    return entryElement;
  }
}
