package io.batchledger.wire;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's framing on the public topics: a zero byte and a registry's schema ID in place of the
 * single-object header. It is put on and taken off at the edge, so that state, archive and backups
 * are the same with and without a registry, and topics may hold both kinds. Safe for many threads.
 */
public final class Framing {
  /** The client setting that turns it on. */
  public static final String URL = "schema.registry.url";

  /** What the names of the registry's own TLS settings start with. */
  public static final String TLS_PREFIX = "schema.registry.ssl.";

  private static final String CREDENTIALS = "basic.auth.user.info";
  private static final int HEADER = 5;
  private static final int SINGLE_OBJECT_HEADER = 10;
  private static final int MOST_SCHEMAS = 10_000;

  /** Less than a transaction may last. */
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private static final List<Codec<?>> PUBLIC =
      List.of(
          Wire.INPUT,
          Wire.BUNDLE,
          Wire.FRAGMENT,
          Wire.BARRIER,
          Wire.SIGNED_COMMAND,
          Wire.KEY,
          Wire.LEDGER,
          Wire.RECORD,
          Wire.REJECTION);
  private static final Map<List<Object>, Framing> SHARED = new ConcurrentHashMap<>();

  private final @Nullable SchemaRegistry registry;
  private final Topics topics;
  private final Set<String> framed = new HashSet<>();
  private final Map<Subject, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Integer, UnaryOperator<byte[]>> readers = new ConcurrentHashMap<>();

  private record Subject(String topic, Schema schema) {}

  private Framing(@Nullable SchemaRegistry registry, Topics topics) {
    this.registry = registry;
    this.topics = topics;
    framed.addAll(topics.inputs());
    framed.addAll(List.of(topics.ledger(), topics.records(), topics.rejected()));
  }

  /** For Kafka client settings. With no {@link #URL} among them, it changes nothing. */
  public static Framing of(Map<?, ?> settings, Topics topics) {
    return of(settings, topics, () -> null);
  }

  /**
   * The same, with what the settings under {@link #TLS_PREFIX} give; null for the JVM's own trust.
   */
  public static Framing of(Map<?, ?> settings, Topics topics, Supplier<@Nullable SSLContext> tls) {
    String url = Objects.toString(settings.get(URL), "");
    if (url.isEmpty()) {
      return new Framing(null, topics);
    }
    String credentials = Objects.toString(settings.get(CREDENTIALS), "");
    Map<Object, Object> ssl = new HashMap<>(settings);
    ssl.keySet().removeIf(name -> !name.toString().startsWith(TLS_PREFIX));
    return SHARED.computeIfAbsent(
        List.of(url, credentials, topics.prefix(), ssl),
        unused ->
            new Framing(
                new SchemaRegistry(url, credentials.isEmpty() ? null : credentials, tls.get()),
                topics));
  }

  /** Registers the schema of inputs, or throws {@link RegistryException} at once. */
  public void check() {
    if (registry != null) {
      inputSchemaId(registry);
    }
  }

  /**
   * The value as it goes on a topic. Subjects are named by topic and record, since a topic has
   * several types.
   */
  public byte @Nullable [] write(String topic, byte @Nullable [] value) {
    if (registry == null || value == null || !framed.contains(topic)) {
      return value;
    }
    for (Codec<?> codec : PUBLIC) {
      Schema schema = codec.schemaOf(value);
      if (schema != null) {
        return ByteBuffer.allocate(value.length - SINGLE_OBJECT_HEADER + HEADER)
            .put((byte) 0)
            .putInt(id(registry, topic, schema, PATIENCE))
            .put(value, SINGLE_OBJECT_HEADER, value.length - SINGLE_OBJECT_HEADER)
            .array();
      }
    }
    return value;
  }

  /**
   * The value in single-object encoding. One that cannot be read so is given as it came, for its
   * reader to refuse.
   */
  public byte @Nullable [] read(String topic, byte @Nullable [] value) {
    if (registry == null || value == null || !isFramed(value) || !framed.contains(topic)) {
      return value;
    }
    int id = ByteBuffer.wrap(value).getInt(1);
    UnaryOperator<byte[]> reader = readers.get(id);
    if (reader == null) {
      Optional<String> schema = id < 0 ? Optional.empty() : schema(registry, id);
      if (schema.isEmpty()) {
        return value;
      }
      reader = reader(schema.get());
      if (readers.size() < MOST_SCHEMAS) {
        readers.put(id, reader);
      }
    }
    return reader.apply(value);
  }

  /** Whether the bytes start as a message in Confluent's framing does. */
  public static boolean isFramed(byte[] value) {
    return value.length >= HEADER && value[0] == 0 && value[1] != '{';
  }

  /** Why such a message is still framed when it comes to be decoded. */
  public static String refusal(byte[] value) {
    return "the message names schema "
        + ByteBuffer.wrap(value).getInt(1)
        + " of a schema registry: either --schema-registry is not set, or that schema is"
        + " unknown or withheld there, is none of the published ones, has fields that they lack, or does not fit the message";
  }

  /**
   * Any publisher can name an ID that the registry withholds, and that must cost only its message.
   * But if the registry withholds the product's own schema too, the fault is not the message's.
   */
  private Optional<String> schema(SchemaRegistry from, int id) {
    Optional<String> schema = from.schema(id, PATIENCE);
    if (schema.isEmpty() && from.schema(inputSchemaId(from), PATIENCE).isEmpty()) {
      throw from.refusal(
          "no longer gives the schema of inputs: check basic.auth.user.info in --kafka-config",
          null);
    }
    return schema;
  }

  private int inputSchemaId(SchemaRegistry from) {
    Schema plainest = requireNonNull(Wire.INPUT.schemaOf(Wire.INPUT.encode(new Input())));
    return id(from, topics.events(), plainest, Duration.ZERO);
  }

  private int id(SchemaRegistry from, String topic, Schema schema, Duration patience) {
    return ids.computeIfAbsent(
        new Subject(topic, schema),
        unused -> from.idOf(topic + "-" + schema.getFullName(), schema, patience));
  }

  private static UnaryOperator<byte[]> reader(String text) {
    Schema writer;
    try {
      writer = new Schema.Parser().parse(text);
    } catch (RuntimeException | StackOverflowError notAvro) {
      return UnaryOperator.identity();
    }
    for (Codec<?> codec : PUBLIC) {
      byte[] header = Codec.headerOf(writer);
      if (codec.matches(header)) {
        return value ->
            ByteBuffer.allocate(header.length + value.length - HEADER)
                .put(header)
                .put(value, HEADER, value.length - HEADER)
                .array();
      } else if (codec.schema().getFullName().equals(writer.getFullName())
          && holdsAll(codec.schema(), writer, new HashSet<>())) {
        UnaryOperator<byte[]> translate = codec.translator(writer, HEADER);
        return value -> {
          try {
            return translate.apply(value);
          } catch (MalformedMessageException damaged) {
            return value;
          }
        };
      }
    }
    return UnaryOperator.identity();
  }

  /**
   * A producer may leave fields out of its schema. Avro would drop any that it adds, and nothing
   * may vanish.
   */
  private static boolean holdsAll(Schema ours, Schema theirs, Set<String> seen) {
    if (theirs.isUnion()) {
      return theirs.getTypes().stream().allMatch(branch -> holdsAll(ours, branch, seen));
    }
    Schema same =
        ours.isUnion()
            ? ours.getTypes().stream()
                .filter(branch -> branch.getFullName().equals(theirs.getFullName()))
                .findFirst()
                .orElse(ours)
            : ours;
    return switch (theirs.getType()) {
      case RECORD ->
          same.getType() == Schema.Type.RECORD
              && (!seen.add(same.getFullName() + " " + theirs.getFullName())
                  || theirs.getFields().stream()
                      .allMatch(
                          field ->
                              same.getField(field.name()) != null
                                  && holdsAll(
                                      same.getField(field.name()).schema(), field.schema(), seen)));
      case ARRAY ->
          same.getType() == Schema.Type.ARRAY
              && holdsAll(same.getElementType(), theirs.getElementType(), seen);
      case MAP ->
          same.getType() == Schema.Type.MAP
              && holdsAll(same.getValueType(), theirs.getValueType(), seen);
      // Milliseconds would be read as nanoseconds.
      case LONG ->
          theirs.getLogicalType() == null || theirs.getLogicalType().equals(same.getLogicalType());
      default -> true;
    };
  }
}
