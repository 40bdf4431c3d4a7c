package io.batchledger.archive.export;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** A table as Parquet. Times are UTC instants in microseconds. */
final class ParquetFile implements TableFile {
  /** Each table holds one row group in memory. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private final MessageType schema;
  private final ParquetWriter<Group> out;

  ParquetFile(ExportTable<?> table, Path file) throws IOException {
    schema =
        new MessageType(
            table.name(),
            Stream.concat(
                    Stream.of(field("record_id", ExportTable.Type.TEXT)),
                    table.columns().stream().map(column -> field(column.name(), column.type())))
                .toList());
    out =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  @Override
  public void write(String recordId, List<@Nullable Object> values) throws IOException {
    Group row = new SimpleGroup(schema);
    row.add(0, recordId);
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (value instanceof String text) {
        row.add(i + 1, text);
      } else if (value instanceof Double number) {
        row.add(i + 1, number.doubleValue());
      } else if (value instanceof Long count) {
        row.add(i + 1, count.longValue());
      } else if (value instanceof Instant time) {
        row.add(i + 1, time.getEpochSecond() * 1_000_000 + time.getNano() / 1000);
      }
    }
    out.write(row);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private static Type field(String name, ExportTable.Type type) {
    return switch (type) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case COUNT -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case TIME ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(name);
    };
  }
}
