<?xml version="1.0" encoding="UTF-8"?>
<BatchProductionRecord xmlns="http://www.mesa.org/xml/B2MML-V0600">
  <ID>B-1001</ID>
  <EntryID>record</EntryID>
  <ObjectType>Batch Production Record</ObjectType>
  <EquipmentScope>Site 1\Liquids</EquipmentScope>
  <CreationDate>2026-12-21T13:52:28.214Z</CreationDate>
  <BatchID>B-1001</BatchID>
  <CampaignID>C-7</CampaignID>
  <ChangeIndication>bpr1 entries=19749a8f4eb0814e931763f1eb6beae54e2132a3bbfe2fcb42734ceb40d38eb5 prev=none hash=861658da10f09989bc3c37f6e8a3172c76a24149545984d4c5eeeefac8a9325d key=e4d3d575d8204410 seal=cJBnD+IyzP3D/hhY4lAMP4rlHf6EMBjFp2pm1PXlUsyE9xajdMLPoB3H1YRCYW7wTwURlYi+DteXsjkyRBtQDg==</ChangeIndication>
  <Delimiter>\</Delimiter>
  <LastChangedDate>2026-12-21T13:52:30.146Z</LastChangedDate>
  <LotID>L-26-0412</LotID>
  <MaterialDefinitionID>Syrup 120 ml</MaterialDefinitionID>
  <RecordStatus>In Review</RecordStatus>
  <Version>1</Version>
  <Comments>
    <Comment xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>c1</EntryID><ObjectType>Comment</ObjectType><TimeStamp>2026-03-02T08:25:00Z</TimeStamp><RecordReference>e4</RecordReference><CommentText>Steam valve stuck; closed by hand.</CommentText><PersonID>op-17</PersonID></Comment>
  </Comments>
  <DataSets>
    <DataSet xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>series/R-101/TT-101/20260302T081000Z</EntryID><ObjectType>Data Set</ObjectType><TimeStamp>2026-03-02T08:10:00Z</TimeStamp><StartTime>2026-03-02T08:10:00Z</StartTime><EndTime>2026-03-02T08:40:00Z</EndTime><TimeSpecification><Relative>false</Relative></TimeSpecification><TagSpecification><TagIndex>1</TagIndex><DataType>double</DataType><UnitOfMeasure>°C</UnitOfMeasure><DataSource>TT-101</DataSource><EquipmentID>R-101</EquipmentID></TagSpecification><TagSpecification><TagIndex>2</TagIndex><DataType>string</DataType><UnitOfMeasure xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"></UnitOfMeasure><Alias>Quality</Alias></TagSpecification><DelimitedDataBlock><TagDelimiter>;</TagDelimiter><OrderDelimiter>|</OrderDelimiter><DelimitedData>2026-03-02T08:10:00Z;61.0;|2026-03-02T08:20:00Z;82.4;|2026-03-02T08:30:00Z;;Bad|2026-03-02T08:40:00Z;74.9;</DelimitedData></DelimitedDataBlock></DataSet>
  </DataSets>
  <Events>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e1</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:00:00Z</TimeStamp><EventType>Procedural Execution</EventType><EventSubType>State Change</EventSubType><Value><ValueString>Running</ValueString></Value><PreviousValue><ValueString>Idle</ValueString></PreviousValue></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e2</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:00:05Z</TimeStamp><EventType>Equipment</EventType><EventSubType>Allocation</EventSubType><EquipmentID>R-101</EquipmentID></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e3</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:02:10Z</TimeStamp><EventType>Material</EventType><EventSubType>Consume</EventSubType><EquipmentID>R-101</EquipmentID><Value><ValueString>201.50</ValueString><UnitOfMeasure>kg</UnitOfMeasure></Value><PersonID>op-17</PersonID><ProceduralElementReference>Blend\Charge</ProceduralElementReference><UserAttribute><AttributeID>MaterialDefinitionID</AttributeID><Value><ValueString>Sucrose</ValueString></Value></UserAttribute><UserAttribute><AttributeID>MaterialLotID</AttributeID><Value><ValueString>S-889</ValueString></Value></UserAttribute></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e4</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:20:00Z</TimeStamp><EventType>Alarm</EventType><EventSubType>Process</EventSubType><EquipmentID>R-101</EquipmentID><Value><ValueString>82.4</ValueString><UnitOfMeasure>°C</UnitOfMeasure></Value><MessageText>TT-101 &gt; 80 °C &amp; rising</MessageText><ProceduralElementReference>Blend\Heat</ProceduralElementReference><AlarmData><AlarmEvent>Detected</AlarmEvent><AlarmType>High</AlarmType><AlarmLimit><ValueString>80</ValueString><UnitOfMeasure>°C</UnitOfMeasure></AlarmLimit><Priority>2</Priority></AlarmData></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e5</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:21:30Z</TimeStamp><EventType>Alarm</EventType><EventSubType>Process</EventSubType><EquipmentID>R-101</EquipmentID><PersonID>op-17</PersonID><AlarmData><AlarmEvent>Acknowledged</AlarmEvent><AlarmType>High</AlarmType></AlarmData><AssociatedEventID>e4</AssociatedEventID></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e6</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T08:59:00Z</TimeStamp><EventType>Equipment</EventType><EventSubType>Deallocation</EventSubType><EquipmentID>R-101</EquipmentID></Event>
    <Event xmlns="http://www.mesa.org/xml/B2MML-V0600"><EntryID>e7</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T09:00:00Z</TimeStamp><EventType>Procedural Execution</EventType><EventSubType>State Change</EventSubType><Value><ValueString>Complete</ValueString></Value><PreviousValue><ValueString>Running</ValueString></PreviousValue></Event>
  </Events>
</BatchProductionRecord>
