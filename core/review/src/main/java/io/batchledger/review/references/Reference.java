package io.batchledger.review.references;

/**
 * A RecordReference or AssociatedEventID.
 *
 * @param to the EntryID that it leads to, or its text if it leads to none
 */
public record Reference(String from, String to, boolean resolved) {}
