package io.batchledger.wire;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Avro's data model for the generated messages, each of which makes one.
 *
 * <p>Avro finds the class of a schema by its name, even in a builder, and refuses every class that
 * a JVM-wide validator does not trust. That validator belongs to the program that uses the client.
 * So this model finds the messages' classes itself, and leaves all others to Avro.
 */
public final class MessageModel extends SpecificData {
  private static final String PACKAGE = "io.batchledger.avro.";
  private static final Map<String, Class<?>> CLASSES = new ConcurrentHashMap<>();

  public MessageModel() {}

  /** The model of a message type, which has the conversions of its logical types. */
  static SpecificData of(Schema message) {
    return SpecificData.getForClass(requireNonNull(classOf(message.getFullName())));
  }

  static boolean isMessage(String className) {
    return className.startsWith(PACKAGE);
  }

  @Override
  public @Nullable Class<?> getClass(Schema schema) {
    boolean named = schema.getType() == Schema.Type.RECORD || schema.getType() == Schema.Type.ENUM;
    Class<?> own = named && isMessage(schema.getFullName()) ? classOf(schema.getFullName()) : null;
    return own != null ? own : super.getClass(schema);
  }

  /** Avro turns its fast reader off for every subclass; this one reads no differently. */
  @Override
  public boolean isFastReaderEnabled() {
    return SpecificData.get().isFastReaderEnabled();
  }

  /** Null for a name that only a producer's own schema has. */
  private static @Nullable Class<?> classOf(String name) {
    return CLASSES.computeIfAbsent(name, MessageModel::load);
  }

  private static @Nullable Class<?> load(String name) {
    try {
      return Class.forName(name, false, MessageModel.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
