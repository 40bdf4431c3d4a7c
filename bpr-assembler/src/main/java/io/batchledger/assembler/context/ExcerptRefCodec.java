package io.batchledger.assembler.context;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A list of {@link ExcerptRef} as the last part of a stored value. */
final class ExcerptRefCodec {
  private ExcerptRefCodec() {}

  static List<ExcerptRef> unpack(Unpacker in) {
    List<ExcerptRef> refs = new ArrayList<>();
    while (in.hasMore()) {
      refs.add(new ExcerptRef(in.text(), in.text(), in.text(), in.text(), in.text(), in.text()));
    }
    return refs;
  }

  static byte[] pack(Packer out, Collection<ExcerptRef> refs) {
    refs.forEach(
        ref ->
            out.text(ref.lookup())
                .text(ref.kind())
                .text(ref.id())
                .text(ref.version())
                .text(ref.digest())
                .text(ref.document()));
    return out.bytes();
  }
}
