package io.batchledger.catalog.specification;

import java.util.Locale;

/** A finding's severity as a specification names it, the gravest first. */
public enum SeverityLevel {
  CRITICAL,
  MAJOR,
  MINOR;

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
