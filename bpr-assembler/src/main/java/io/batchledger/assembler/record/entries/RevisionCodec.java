package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import java.util.UUID;

/** A {@link Revision} as bytes. */
final class RevisionCodec {
  /** A flag that only the stored form has: a correction's time and cause follow. */
  private static final int DATED = 1;

  private RevisionCodec() {}

  static Revision read(Unpacker in) {
    int flags = in.smallCount();
    UUID content = new UUID(in.sortable(), in.sortable());
    Revision.Dated dated =
        (flags & DATED) == 0 ? null : new Revision.Dated(in.sortable(), in.sortable());
    return new Revision(content, dated, in.count(), in.smallCount(), flags & ~DATED);
  }

  static Packer write(Packer out, Revision revision) {
    Revision.Dated dated = revision.dated();
    out.count(dated == null ? revision.flags() : revision.flags() | DATED)
        .sortable(revision.content().getMostSignificantBits())
        .sortable(revision.content().getLeastSignificantBits());
    if (dated != null) {
      out.sortable(dated.time()).sortable(dated.cause());
    }
    return out.count(revision.address()).count(revision.source());
  }
}
