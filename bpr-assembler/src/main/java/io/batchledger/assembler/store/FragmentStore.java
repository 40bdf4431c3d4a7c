package io.batchledger.assembler.store;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Fragment;
import io.batchledger.wire.Fragments;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The fragments of one large message that have come so far. */
public final class FragmentStore {
  private static final String ARRIVED = "have";

  private final Scope scope;

  /** The scope is this message's own. */
  public FragmentStore(Scope scope) {
    this.scope = scope;
  }

  /** Keeps a fragment. With the last one that was missing, gives them joined and forgets them. */
  public byte @Nullable [] add(Fragment piece) {
    scope.put(Integer.toString(piece.getIndex()), Fragments.bytes(piece.getData()));
    if (!scope.completes(ARRIVED, piece.getIndex(), piece.getCount())) {
      return null;
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (int index = 0; index < piece.getCount(); index++) {
      whole.writeBytes(requireNonNull(scope.get(Integer.toString(index))));
      scope.delete(Integer.toString(index));
    }
    return whole.toByteArray();
  }

  /** Forgets the fragments of a message that has that many, and tells how many had come. */
  public int drop(int count) {
    int came = 0;
    for (int index = 0; index < count; index++) {
      if (scope.get(Integer.toString(index)) != null) {
        scope.delete(Integer.toString(index));
        came++;
      }
    }
    scope.delete(ARRIVED);
    return came;
  }
}
