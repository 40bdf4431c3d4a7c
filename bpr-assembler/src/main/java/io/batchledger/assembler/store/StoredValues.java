package io.batchledger.assembler.store;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.internal.Stored;
import io.batchledger.wire.Wire;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Encodes the store's structured values, each of which is one field of {@link Stored}. */
public final class StoredValues {
  private StoredValues() {}

  public static byte[] encode(Consumer<Stored> setField) {
    Stored stored = new Stored();
    stored.setFields(List.of());
    stored.setClaims(List.of());
    setField.accept(stored);
    return Wire.STORED.encode(stored);
  }

  public static <T> T decode(byte[] bytes, Function<Stored, @Nullable T> getField) {
    return requireNonNull(
        getField.apply(Wire.STORED.decode(bytes)), "a stored value is of another kind");
  }
}
