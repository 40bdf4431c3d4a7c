package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.FragmentStore;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Fragment;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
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
    byte[] message = new FragmentStore(scope).add(piece);
    if (message != null && !Sha256.hex(message).equals(piece.getDigest())) {
      throw new BadInputException("the fragments of a message do not give its digest");
    }
    return message;
  }
}
