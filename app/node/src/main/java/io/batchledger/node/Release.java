package io.batchledger.node;

import static java.util.Objects.requireNonNullElse;

/** Which release of BatchLedger this is. */
public final class Release {
  private Release() {}

  /** The release's number, as the build wrote it into the jar. */
  public static String version() {
    return requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
