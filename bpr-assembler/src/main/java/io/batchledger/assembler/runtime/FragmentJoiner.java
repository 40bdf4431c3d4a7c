package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.FragmentStore;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Wire;
import org.jspecify.annotations.Nullable;

/**
 * Joins the fragments of large messages. They may arrive over several units of work, so they wait
 * in the store.
 */
public final class FragmentJoiner {
  private FragmentJoiner() {}

  /**
   * The whole message once this was its last missing piece. Throws {@link BadInputException} if the
   * pieces do not fit their digest, or give a fragment again: nested ones could go on without end.
   */
  public static byte @Nullable [] join(UnitOfWork work, Fragment piece, Origin origin) {
    String name = "pieces/" + piece.getRoute() + "/" + piece.getDigest() + "/" + piece.getCount();
    byte[] message = new FragmentStore(work.scope(name)).add(piece);
    new UnfinishedMessages(work).note(name, piece.getCount(), origin, message != null);
    if (message != null && !Sha256.hex(message).equals(piece.getDigest())) {
      throw new BadInputException("the fragments of a message do not give its digest");
    }
    if (message != null && Wire.FRAGMENT.matches(message)) {
      throw new BadInputException(
          "the fragments hold another fragment, and must hold a whole message");
    }
    return message;
  }
}
