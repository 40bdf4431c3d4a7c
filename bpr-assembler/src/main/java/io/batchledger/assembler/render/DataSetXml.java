package io.batchledger.assembler.render;

import io.batchledger.avro.DataCell;
import io.batchledger.avro.DataRow;
import io.batchledger.avro.DataSet;
import io.batchledger.avro.DelimitedData;
import io.batchledger.avro.TagSpecification;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;

/** A data set that came whole, as a DataSet entry. */
public final class DataSetXml {
  private DataSetXml() {}

  public static Entry entry(String id, DataSet set) {
    Element.Builder xml =
        EntryParts.entry("DataSet", id, "Data Set", set.getTime(), set.getNotes())
            .text("TrendSystemReference", set.getTrendSystem())
            .time("StartTime", set.getStart())
            .time("EndTime", set.getEnd());
    if (set.getRelative() != null || set.getOffset() != null) {
      xml.add(
          Element.named("TimeSpecification")
              .text("Relative", set.getRelative() == null ? null : set.getRelative().toString())
              .time("OffsetTime", set.getOffset())
              .build());
    }
    for (int i = 0; i < set.getTags().size(); i++) {
      xml.add(tag(i + 1, set.getTags().get(i)));
    }
    DelimitedData block = set.getDelimited();
    if (block != null) {
      xml.add(
          Element.named("DelimitedDataBlock")
              .text("TagDelimiter", block.getTagDelimiter())
              .text("OrderDelimiter", block.getOrderDelimiter())
              .text("DelimitedData", block.getData())
              .build());
    }
    set.getRows().forEach(row -> xml.add(row(row)));
    return new Entry(Container.DATA_SETS, set.getTime(), id, xml.build());
  }

  private static Element tag(int index, TagSpecification tag) {
    return Element.named("TagSpecification")
        .text("TagIndex", Integer.toString(index))
        .add(EntryParts.dataType(tag.getDataType()))
        .add(EntryParts.unitOrNil(tag.getUnit()))
        .texts("DataSource", tag.getDataSources())
        .texts("Alias", tag.getAliases())
        .texts("Description", tag.getDescriptions())
        .texts("EquipmentID", tag.getEquipmentIds())
        .texts("PhysicalAssetID", tag.getPhysicalAssetIds())
        .texts("ProceduralElementReference", tag.getElements())
        .addAll(EntryParts.values("Deadband", tag.getDeadbands()))
        .texts("SignificantDigits", tag.getSignificantDigits())
        .texts("DataCompression", tag.getCompressions())
        .texts("SamplingType", tag.getSamplingTypes())
        .build();
  }

  private static Element row(DataRow row) {
    Element.Builder xml =
        Element.named("OrderedData")
            .text("OrderIndex", row.getIndex())
            .time("TimeValue", row.getTime());
    for (DataCell cell : row.getCells()) {
      xml.add(
          Element.named("DataValue")
              .text("TagIndex", cell.getTagIndex() == null ? null : cell.getTagIndex().toString())
              .texts("Value", cell.getValues())
              .text("Quality", cell.getQuality())
              .build());
    }
    return xml.build();
  }
}
