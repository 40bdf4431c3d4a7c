package io.batchledger.assembler.runtime;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Fragment;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Fragments;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Joins the fragments of large messages. They may arrive over several units of work, so they wait
 * in the store.
 */
public final class FragmentJoiner {
  private FragmentJoiner() {}

  /**
   * The whole message once this was its last missing piece. Throws {@link BadInputException} if the
   * pieces do not fit their digest.
   */
  public static byte @Nullable [] join(UnitOfWork work, Fragment piece) {
    Scope scope =
        work.scope("pieces/" + piece.getRoute() + "/" + piece.getDigest() + "/" + piece.getCount());
    byte[] stored = scope.get("have");
    BitSet have = stored == null ? new BitSet() : BitSet.valueOf(stored);
    have.set(piece.getIndex());
    scope.put(Integer.toString(piece.getIndex()), Fragments.bytes(piece.getData()));
    if (have.cardinality() < piece.getCount()) {
      scope.put("have", have.toByteArray());
      return null;
    }
    scope.delete("have");
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (int index = 0; index < piece.getCount(); index++) {
      whole.writeBytes(requireNonNull(scope.get(Integer.toString(index))));
      scope.delete(Integer.toString(index));
    }
    byte[] message = whole.toByteArray();
    if (!Sha256.hex(message).equals(piece.getDigest())) {
      throw new BadInputException("the fragments of a message do not give its digest");
    }
    return message;
  }
}
