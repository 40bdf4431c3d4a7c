package io.batchledger.catalog.specification;

/** A key and its value as a file has them, before the value is understood. */
public record Field(String key, String text, long line) {}
