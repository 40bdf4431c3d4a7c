package io.batchledger.catalog;

/** Something that the catalog cannot hold or use. The message names it and the way out. */
public final class CatalogException extends RuntimeException {
  public CatalogException(String message) {
    super(message);
  }
}
