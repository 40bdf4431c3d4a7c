package io.batchledger.assembler.store;

import io.batchledger.avro.internal.Stored;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that each {@link Scope} may hold once under a name, as one field of {@link Stored}. */
public final class NamedValue<T> {
  private final String name;
  private final Function<Stored, @Nullable T> getField;
  private final BiConsumer<Stored, T> setField;

  public NamedValue(
      String name, Function<Stored, @Nullable T> getField, BiConsumer<Stored, T> setField) {
    this.name = name;
    this.getField = getField;
    this.setField = setField;
  }

  public T get(Scope scope, T whenAbsent) {
    byte[] stored = scope.get(name);
    return stored == null ? whenAbsent : StoredValues.decode(stored, getField);
  }

  public void put(Scope scope, T value) {
    scope.put(name, StoredValues.encode(stored -> setField.accept(stored, value)));
  }
}
