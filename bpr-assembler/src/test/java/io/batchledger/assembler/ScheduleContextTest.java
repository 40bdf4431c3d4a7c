package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.event;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.GivenCatalog.item;
import static io.batchledger.assembler.GivenCatalog.recipe;
import static io.batchledger.assembler.GivenCatalog.step;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.batchml.Judges;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleContextTest {
  private static final Input OF_ORDER = header(fields -> fields.setOrderId("PO-1"));
  private static final String LIST =
      """
      <BatchList><ListHeader><ID>March</ID></ListHeader>
      <BatchListEntry><ID>C-7</ID><BatchListEntryType>Campaign</BatchListEntryType><RecipeID>R</RecipeID><RecipeVersion>1</RecipeVersion><ProductID>Syrup</ProductID>
      <BatchListEntry><ID>1</ID><BatchListEntryType>Batch</BatchListEntryType><BatchID>B-1</BatchID><LotID>L-1</LotID>
      <RequestedStartTime>2026-03-02T07:00:00Z</RequestedStartTime><BatchPriority>2</BatchPriority><RequestedBatchSize>50</RequestedBatchSize><UnitOfMeasure>kg</UnitOfMeasure></BatchListEntry>
      <BatchListEntry><ID>2</ID><BatchListEntryType>Batch</BatchListEntryType><BatchID>B-2</BatchID><LotID>L-2</LotID></BatchListEntry>
      </BatchListEntry></BatchList>""";
  private static final String PLAN =
      """
      <OperationsSchedule><ID>Week</ID><OperationsRequest><ID>PO-1</ID><OperationsDefinitionID>R</OperationsDefinitionID>
      <SegmentRequirement><ID>mix</ID><EarliestStartTime>2026-03-02T08:00:00Z</EarliestStartTime></SegmentRequirement>
      <SegmentRequirement><ID>pack</ID><EquipmentRequirement><EquipmentID>P-1</EquipmentID></EquipmentRequirement>
      <MaterialRequirement><MaterialDefinitionID>Syrup</MaterialDefinitionID><MaterialUse>Produced</MaterialUse></MaterialRequirement></SegmentRequirement>
      </OperationsRequest><OperationsRequest><ID>PO-2</ID></OperationsRequest></OperationsSchedule>""";

  private final Rig rig = new Rig();

  @Test
  void aBatchListEntryGivesTheHeaderAndWhatItsCampaignSays() throws IOException {
    LedgerView.Sealed sealed =
        rig.seal(
            state(0, "Running"),
            item(LIST),
            item(recipe("1", "", "one")),
            item(recipe("2", "", "two")));
    assertThat(sealed.texts("/*/LotID | /*/CampaignID | /*/MaterialDefinitionID"))
        .containsExactlyInAnyOrder("L-1", "C-7", "Syrup");
    assertThat(sealed.texts("//MasterRecipe/Version")).containsExactly("1");
    assertThat(sealed.texts("//ControlRecipe/Formula//ValueString")).containsExactly("20");
    assertThat(sealed.texts("//OperationsRequest/StartTime"))
        .containsExactly("2026-03-02T07:00:00Z");
    assertThat(sealed.xml()).doesNotContain("L-2");
    Judges.assertValid(sealed.xml().getBytes(UTF_8));
  }

  @Test
  void theBatchsOwnFieldsOutrankItsListEntry() {
    assertThat(rig.seal(item(LIST), header(fields -> fields.setLotId("own"))).texts("/*/LotID"))
        .containsExactly("own");
  }

  @Test
  void anOrderGivesItsOwnRequestAndTheRecipeOfItsDefinition() {
    LedgerView.Sealed sealed = rig.seal(OF_ORDER, item(PLAN), item(recipe("1", "", "one")));
    assertThat(sealed.texts("//OperationsRequest/ID")).containsExactly("PO-1");
    assertThat(sealed.texts("/*/MaterialDefinitionID | //MasterRecipe/ID"))
        .containsExactly("Syrup", "R");
  }

  @Test
  void aBatchThatHasNotBegunGetsItsOrdersPlanAndThenKeepsIt() {
    rig.take(
            OF_ORDER,
            item(
                "<OperationsSchedule><ID>Week</ID><OperationsRequest><ID>PO-1</ID></OperationsRequest></OperationsSchedule>"))
        .barrier(List.of(), false, true);
    rig.seal(item(PLAN));
    assertThat(rig.seal(item(PLAN.replace("T08:00", "T11:00"))).texts("//EarliestStartTime"))
        .containsExactly("2026-03-02T08:00:00Z");
  }

  @Test
  void thePerformanceFollowsTheStepsWithNoChange() throws IOException {
    LedgerView.Sealed held =
        rig.seal(
            OF_ORDER,
            item(PLAN),
            state(0, "Running"),
            step(1, "Mix", "Running", "R-1"),
            step(5, "Mix", "Held", "R-1"));
    assertThat(held.texts("//ResponseState | //SegmentState | //ActualEndTime"))
        .containsExactly("Running", "Holding");
    Input sugar =
        event(
            "m",
            7,
            "Material",
            "Consume",
            event -> {
              event.setElement("Mix\\Charge");
              event.setValue("39.90");
              event.setAttributes(Map.of("MaterialDefinitionID", "Sugar", "MaterialLotID", "S-1"));
            });
    LedgerView.Sealed done =
        rig.seal(
            sugar, step(30, "Mix", "Complete", "R-1"), allocate(40, "P-1"), state(50, "Aborted"));
    assertThat(done.texts("//SegmentResponse[ID='mix']//*[not(*)]"))
        .containsExactly(
            "mix",
            at(1).toString(),
            at(30).toString(),
            "Completed",
            "ann",
            "R-1",
            "Sugar",
            "S-1",
            "Consumed",
            "39.90");
    assertThat(done.texts("//SegmentResponse[ID='pack']//*[not(*)]"))
        .containsExactly("pack", at(40).toString(), at(50).toString(), "Aborted", "P-1");
    assertThat(done.texts("//Change")).isEmpty();
    Judges.assertValid(done.xml().getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <ProductionRequest><ID>B-1</ID><ProductProductionRuleID>D</ProductProductionRuleID></ProductionRequest> | <ProductDefinition><ID>D</ID></ProductDefinition> | ProductionSchedules ProductDefinitions
      <JobList><ID>J</ID><JobOrder><ID>B-1</ID><WorkMasterID>D</WorkMasterID></JobOrder></JobList> | <WorkMaster><ID>D</ID></WorkMaster> | WorkSchedules WorkMasters
      <OperationsRequest><ID>7</ID><OperationsDefinitionID>D</OperationsDefinitionID><SegmentRequirement><SegmentParameter><ID>BatchID</ID><Value><ValueString>B-1</ValueString></Value></SegmentParameter></SegmentRequirement></OperationsRequest> | <OperationsDefinition><ID>D</ID></OperationsDefinition> | OperationsSchedules OperationsDefinitions
      """)
  void eachKindOfRequestFillsItsContainers(String request, String definition, String containers)
      throws IOException {
    LedgerView.Sealed sealed = rig.seal(state(0, "Running"), item(request), item(definition));
    assertThat(containers.split(" ", -1))
        .allSatisfy(container -> assertThat(sealed.texts("/*/" + container + "/*")).hasSize(1));
    Judges.assertValid(sealed.xml().getBytes(UTF_8));
  }
}
