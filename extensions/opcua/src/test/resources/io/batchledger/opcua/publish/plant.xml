<Plant xmlns="http://www.mesa.org/xml/B2MML-V0600" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Equipment>
    <ID>Cell 1</ID>
    <Description>Liquids &amp; syrups</Description>
    <EquipmentLevel><EquipmentID>Cell 1</EquipmentID><EquipmentElementLevel>ProcessCell</EquipmentElementLevel></EquipmentLevel>
    <Equipment>
      <ID>R-101</ID>
      <EquipmentLevel><EquipmentID>R-101</EquipmentID><EquipmentElementLevel>Unit</EquipmentElementLevel></EquipmentLevel>
      <EquipmentAssetMapping><EquipmentID>R-101</EquipmentID><PhysicalAssetID>V-7731</PhysicalAssetID><StartTime>2025-01-06T00:00:00Z</StartTime></EquipmentAssetMapping>
      <EquipmentProperty>
        <ID>Volume</ID>
        <Value><ValueString>2000</ValueString><DataType>Measure</DataType><UnitOfMeasure>l</UnitOfMeasure></Value>
        <EquipmentProperty>
          <ID>Least</ID>
          <Value><ValueString>150.50</ValueString><DataType>double</DataType><UnitOfMeasure>l</UnitOfMeasure></Value>
        </EquipmentProperty>
        <EquipmentCapabilityTestSpecificationID>Calibration</EquipmentCapabilityTestSpecificationID>
        <TestResult>
          <ID>C-88</ID>
          <TestDateTime>2026-01-05T09:00:00Z</TestDateTime>
          <Result><ValueString>1998.5</ValueString><DataType>double</DataType><UnitOfMeasure>l</UnitOfMeasure></Result>
          <ExpirationTime>2027-01-05T09:00:00Z</ExpirationTime>
        </TestResult>
      </EquipmentProperty>
      <Equipment><ID>Agitator</ID></Equipment>
      <EquipmentClassID>Reactor</EquipmentClassID>
    </Equipment>
    <Equipment>
      <ID>R-102</ID>
      <Equipment><ID>Agitator</ID><Description>The slow one</Description></Equipment>
      <EquipmentClassID>Never defined</EquipmentClassID>
    </Equipment>
  </Equipment>
  <Equipment>
    <ID schemeID="plant">F/201@ü</ID>
    <Description languageID="en">Filler</Description>
    <Description languageID="de">Füller</Description>
    <HierarchyScope>
      <EquipmentID>Site 1</EquipmentID><EquipmentElementLevel>Site</EquipmentElementLevel>
      <HierarchyScope><EquipmentID>Cell 1</EquipmentID><EquipmentElementLevel OtherValue="Suite">Other</EquipmentElementLevel></HierarchyScope>
    </HierarchyScope>
    <EquipmentProperty><ID>Heads</ID><Value><ValueString>4</ValueString><DataType>int</DataType></Value><Value><ValueString>8</ValueString><DataType>int</DataType></Value></EquipmentProperty>
    <EquipmentProperty><ID>Heads</ID><Value><ValueString>&gt;=50</ValueString><DataType>int</DataType><UnitOfMeasure xsi:nil="true"/></Value></EquipmentProperty>
    <EquipmentProperty><ID>B2MML</ID></EquipmentProperty>
  </Equipment>
  <EquipmentClass>
    <ID>Reactor</ID>
    <EquipmentClassProperty><ID>Jacketed</ID><Value><ValueString>true</ValueString><DataType>boolean</DataType></Value></EquipmentClassProperty>
    <EquipmentID>R-102</EquipmentID>
  </EquipmentClass>
  <EquipmentCapabilityTestSpecification>
    <Name>Calibration</Name>
    <Version>3</Version>
    <TestedEquipmentClassProperty><EquipmentClassID>Reactor</EquipmentClassID><PropertyID>Jacketed</PropertyID></TestedEquipmentClassProperty>
  </EquipmentCapabilityTestSpecification>
  <PhysicalAsset>
    <ID>V-7731</ID>
    <PhysicalLocation>Hall 2</PhysicalLocation>
    <FixedAssetID>FA-1</FixedAssetID>
    <VendorID>Tanks Ltd</VendorID>
    <PhysicalAsset><ID>M-12</ID></PhysicalAsset>
    <PhysicalAssetClassID>Vessel 2000</PhysicalAssetClassID>
  </PhysicalAsset>
  <PhysicalAssetClass><ID>Vessel 2000</ID><Manufacturer>Tanks Ltd</Manufacturer></PhysicalAssetClass>
  <Person>
    <ID>op-17</ID>
    <PersonName>Operator 17</PersonName>
    <PersonProperty>
      <ID>Gowning</ID>
      <Value><ValueString>Grade C</ValueString><DataType>string</DataType><Key>level</Key></Value>
      <QualificationTestSpecificationID>Gowning test</QualificationTestSpecificationID>
      <TestResult><TestDateTime>2026-02-01T08:00:00+01:00</TestDateTime><Result><ValueString>Passed</ValueString></Result></TestResult>
    </PersonProperty>
    <PersonnelClassID>Operator</PersonnelClassID>
  </Person>
  <PersonnelClass><ID>Operator</ID><Description>Runs units</Description></PersonnelClass>
  <QualificationTestSpecification><ID>Gowning test</ID></QualificationTestSpecification>
  <MaterialClass><ID>Sugars</ID></MaterialClass>
  <MaterialDefinition>
    <ID>Sucrose</ID>
    <MaterialDefinitionProperty><ID>Purity</ID><Value><ValueString>99.10</ValueString><DataType>decimal</DataType><UnitOfMeasure>%</UnitOfMeasure></Value></MaterialDefinitionProperty>
    <MaterialClassID>Sugars</MaterialClassID>
  </MaterialDefinition>
  <MaterialDefinition><ID>Syrup</ID><AssemblylDefinitionID>Sucrose</AssemblylDefinitionID><AssemblyType>Physical</AssemblyType></MaterialDefinition>
  <MaterialLot>
    <ID>S-889</ID>
    <MaterialDefinitionID>Sucrose</MaterialDefinitionID>
    <Status>Released</Status>
    <MaterialLotProperty>
      <ID>Purity</ID>
      <Value><ValueString>99.4</ValueString><DataType>double</DataType><UnitOfMeasure>%</UnitOfMeasure></Value>
      <TestResult><ID>QA-1</ID><Result><ValueString>99.4</ValueString><DataType>double</DataType></Result></TestResult>
    </MaterialLotProperty>
    <MaterialSubLot>
      <ID>S-889/1</ID>
      <MaterialSublotProperty><ID>Sealed</ID><Value><ValueString>true</ValueString><DataType>boolean</DataType></Value></MaterialSublotProperty>
    </MaterialSubLot>
    <StorageLocation>Rack 4</StorageLocation>
    <Quantity><QuantityString>500</QuantityString><DataType>double</DataType><UnitOfMeasure>kg</UnitOfMeasure></Quantity>
  </MaterialLot>
  <MaterialSubLot><ID>S-889/2</ID><MaterialLotID>S-889</MaterialLotID></MaterialSubLot>
  <MaterialTestSpecification><Name>Assay</Name><Version>1</Version></MaterialTestSpecification>
</Plant>
