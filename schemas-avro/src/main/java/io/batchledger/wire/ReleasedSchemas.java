package io.batchledger.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** The schemas that are shipped: {@code Input.1.avsc}, {@code Input.2.avsc} and so on. */
final class ReleasedSchemas {
  private static final Map<String, List<Schema>> BY_NAME = new ConcurrentHashMap<>();

  private ReleasedSchemas() {}

  /** Every schema of a type, the oldest first. */
  static List<Schema> of(String name) {
    return BY_NAME.computeIfAbsent(name, ReleasedSchemas::read);
  }

  static Schema latest(String name) {
    List<Schema> all = of(name);
    return all.get(all.size() - 1);
  }

  private static List<Schema> read(String name) {
    List<Schema> schemas = new ArrayList<>();
    while (true) {
      String file = "/schemas/" + name + "." + (schemas.size() + 1) + ".avsc";
      try (InputStream in = ReleasedSchemas.class.getResourceAsStream(file)) {
        if (in == null) {
          return List.copyOf(schemas);
        }
        schemas.add(new Schema.Parser().parse(in));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
