package io.batchledger.archive;

import io.batchledger.avro.Version;
import java.io.IOException;

/** The entries that the archive holds for a version are not those that were sealed. */
public final class SpoiledVersionException extends IOException {
  SpoiledVersionException(Version version, String how) {
    super(
        "version "
            + version.getVersion()
            + " of "
            + version.getRecordId()
            + " does not match its seal: "
            + how
            + ". Run `bpr rebuild`; if that does not mend it, a message on the ledger is forged");
  }
}
