package io.batchledger.catalog.specification;

import java.time.Instant;

/** A person's signature that put a specification in force. */
public record Approval(String printedName, String account, Instant time, String reason) {}
