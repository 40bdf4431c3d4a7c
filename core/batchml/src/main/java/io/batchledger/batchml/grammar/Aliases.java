package io.batchledger.batchml.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The names that other versions, the standard's prose and known vendors give to V0600's elements.
 */
final class Aliases {
  /** Each name, and what it may stand for. The parent's type decides among them. */
  private static final Map<String, List<String>> KNOWN =
      table(
          """
          AnalyisUsed AnalysisUsed
          AssemblyClass AssemblyClassID
          AssemblyDefinitionID AssemblylDefinitionID
          AssemblyLot AssemblyLotID
          AssemblySubLot AssemblySubLotID
          AssociatedEvent AssociatedEventID
          ChangeIndicator ChangeIndication
          Comment CommentText
          DependencyFactor TimingFactor
          EquipmentElementLevel EquipmentLevel
          EquipmentLevel EquipmentElementLevel
          EquipmentSourceID EquipmentID
          ExecutedControlRecipe ControlRecipeRecord
          ExecutedControlRecipes ControlRecipes
          FromWSNodeID FromNodeID
          ID EntryID Name ConstraintID OtherInfoID
          JobResponseData JobResponsetData
          Location HierarchyScope
          MaterialDefinitionSourceID MaterialDefinitionID
          MaterialLotSourceID MaterialLotID
          Name ID
          ParameterSpecification Parameter
          PersonName Name
          PersonSourceID PersonID
          PersonnelIdentifications PersonnelIdentification
          PhysicalAssetSourceID PhysicalAssetID
          ProcessSegmentParameter Parameter
          ProductionPerformaance OperationsPerformance
          ProductionPerformance ProductionPerformaance
          QAMaterialTestSpec MaterialTestSpec
          QAMaterialTestSpecification MaterialTestSpecification MaterialTestSpec
          QAMaterialTestSpecificationID MaterialTestSpecificationID
          ReferencedElement RecordReference
          RequestedSegmentResponse SegmentResponse
          ResourceNetworkConnectionTypeID ResourceNetworkConnectionID
          ResourceQualificationManifest ResourceQualificationsManifest
          RuntimeRecipeElement RecipeElement
          TargetID RecordReference
          ToWSNodeID ToNodeID
          WorkDirective WorkDirectiverRecord
          WorkDirectiveRecord WorkDirectiverRecord
          WorkPerformance WorkPerformaance
          WorkType Workype
          WorkflowSpecificationConnection Connection
          WorkflowSpecificationConnectionTypeID ConnectionType
          WorkflowSpecificationNode Node
          WorkflowSpecificationNodeTypeID NodeType
          """);

  /** V0700 names these in its own ways, and no type has two slots that end alike. */
  private static final List<String> ENDINGS =
      List.of("Property", "TestSpecification", "TestSpecificationID");

  /** Some exporters name a value's element after its type. */
  private static final Pattern TYPED_VALUE =
      Pattern.compile("Value(Int|Integer|Float|Double|Decimal|Bool|Boolean|DateTime)");

  private Aliases() {}

  /** The slot that a child of another name is meant for; null if there is none. */
  static @Nullable Slot find(Type parent, String name) {
    if (name.contains(":")) {
      return null;
    }
    String plain = name.endsWith("Child") ? name.substring(0, name.length() - 5) : name;
    List<String> candidates = new ArrayList<>(List.of(plain, plain + "Record", plain + "Manifest"));
    candidates.addAll(KNOWN.getOrDefault(plain, List.of()));
    if (TYPED_VALUE.matcher(plain).matches()) {
      candidates.add("ValueString");
    }
    for (String candidate : candidates) {
      for (Slot slot : parent.slots) {
        if (slot.name().equalsIgnoreCase(candidate)) {
          return slot;
        }
      }
    }
    for (String ending : ENDINGS) {
      List<Slot> alike =
          parent.slots.stream().filter(slot -> slot.name().endsWith(ending)).toList();
      if (plain.endsWith(ending) && alike.size() == 1) {
        return alike.get(0);
      }
    }
    return null;
  }

  /** The place of a root element; null if V0600 has no such document. */
  static @Nullable Slot root(String name) {
    return Grammar.V0600.root(name.replace("QAMaterialTestSpec", "MaterialTestSpec"));
  }

  private static Map<String, List<String>> table(String lines) {
    return lines
        .lines()
        .map(line -> List.of(line.split(" ")))
        .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
  }
}
