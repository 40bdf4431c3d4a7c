package io.batchledger.catalog.specification;

/** Why a specification is refused, and on which line of its file. */
public record Problem(long line, String cause) {
  @Override
  public String toString() {
    return "line " + line + ": " + cause;
  }
}
