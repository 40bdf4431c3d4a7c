package io.batchledger.connectors.mqtt;

import com.google.protobuf.CodedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A Sparkplug B payload, decoded from the fields of its protobuf schema that readings need.
 *
 * @param time in milliseconds, or -1
 * @param seq -1 if it has none
 */
record Payload(long time, long seq, List<Metric> metrics) {
  private static final int MOST_UNPACKED = 32 << 20;
  private static final int DEEPEST = 16;

  /** A template's members stand as metrics of their own, named {@code instance/member}. */
  static final class Metric {
    String name = "";
    @Nullable Long alias;
    long time = -1;
    int type;
    boolean historical;
    boolean isTransient;

    /** An Integer, Long, Float, Double, Boolean or String as it was on the wire, or null. */
    @Nullable Object value;

    /** Whether it holds bytes, a data set or an array. */
    boolean compound;

    boolean definition;
    List<Metric> members = List.of();
    Map<String, Object> properties = Map.of();
  }

  static Payload decode(byte[] bytes) throws IOException {
    return decode(bytes, true);
  }

  /** The value of the metric with that name, as text. */
  @Nullable String valueOf(String name) {
    return metrics.stream()
        .filter(metric -> metric.name.equals(name))
        .findFirst()
        .map(metric -> String.valueOf(metric.value))
        .orElse(null);
  }

  private static Payload decode(byte[] bytes, boolean mayBePacked) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    long time = -1;
    long seq = -1;
    String uuid = "";
    byte[] body = {};
    List<Metric> metrics = new ArrayList<>();
    // A tag is the field's number times 8, plus its wire type.
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 1 * 8 -> time = in.readUInt64();
        case 2 * 8 + 2 -> metrics.add(metric(nested(in), 0));
        case 3 * 8 -> seq = in.readUInt64();
        case 4 * 8 + 2 -> uuid = in.readString();
        case 5 * 8 + 2 -> body = in.readByteArray();
        default -> in.skipField(tag);
      }
    }
    Payload payload = new Payload(time, seq, metrics);
    if (!uuid.equals("SPBV1.0_COMPRESSED")) {
      return payload;
    }
    InputStream packed = new ByteArrayInputStream(body);
    try (InputStream unpacked =
        "GZIP".equalsIgnoreCase(payload.valueOf("algorithm"))
            ? new GZIPInputStream(packed)
            : new InflaterInputStream(packed)) {
      byte[] inner = unpacked.readNBytes(MOST_UNPACKED);
      if (!mayBePacked || inner.length == MOST_UNPACKED) {
        throw new IOException("it is compressed twice, or unpacks to over 32 MiB");
      }
      return decode(inner, false);
    }
  }

  private static Metric metric(CodedInputStream in, int depth) throws IOException {
    Metric metric = new Metric();
    boolean isNull = false;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 1 * 8 + 2 -> metric.name = in.readString();
        case 2 * 8 -> metric.alias = in.readUInt64();
        case 3 * 8 -> metric.time = in.readUInt64();
        case 4 * 8 -> metric.type = in.readUInt32();
        case 5 * 8 -> metric.historical = in.readBool();
        case 6 * 8 -> metric.isTransient = in.readBool();
        case 7 * 8 -> isNull = in.readBool();
        case 9 * 8 + 2 -> metric.properties = properties(nested(in));
        case 10 * 8 -> metric.value = in.readUInt32();
        case 11 * 8 -> metric.value = in.readUInt64();
        case 12 * 8 + 5 -> metric.value = in.readFloat();
        case 13 * 8 + 1 -> metric.value = in.readDouble();
        case 14 * 8 -> metric.value = in.readBool();
        case 15 * 8 + 2 -> metric.value = in.readString();
        case 16 * 8 + 2, 17 * 8 + 2 -> metric.compound = in.skipField(tag);
        case 18 * 8 + 2 -> template(nested(in), metric, depth + 1);
        default -> in.skipField(tag);
      }
    }
    metric.value = isNull ? null : metric.value;
    return metric;
  }

  private static void template(CodedInputStream in, Metric instance, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw new IOException("its templates are nested more than " + DEEPEST + " deep");
    }
    instance.members = new ArrayList<>();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 2 * 8 + 2 -> instance.members.add(metric(nested(in), depth));
        case 5 * 8 -> instance.definition = in.readBool();
        default -> in.skipField(tag);
      }
    }
  }

  /** The properties that are whole numbers or text, under their names in lower case. */
  private static Map<String, Object> properties(CodedInputStream in) throws IOException {
    List<String> keys = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 1 * 8 + 2 -> keys.add(in.readString().toLowerCase(Locale.ROOT));
        case 2 * 8 + 2 -> values.add(property(nested(in)));
        default -> in.skipField(tag);
      }
    }
    if (keys.size() != values.size()) {
      throw new IOException(
          "a metric has " + keys.size() + " property names and " + values.size() + " values");
    }
    Map<String, Object> properties = new HashMap<>();
    IntStream.range(0, keys.size()).forEach(i -> properties.put(keys.get(i), values.get(i)));
    return properties;
  }

  private static Object property(CodedInputStream in) throws IOException {
    Object value = "";
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 3 * 8, 4 * 8 -> value = in.readUInt64();
        case 8 * 8 + 2 -> value = in.readString();
        default -> in.skipField(tag);
      }
    }
    return value;
  }

  private static CodedInputStream nested(CodedInputStream in) throws IOException {
    return CodedInputStream.newInstance(in.readByteArray());
  }
}
