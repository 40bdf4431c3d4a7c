package io.batchledger.catalog.specification;

/**
 * A specification as it was read, with the lines that a later refusal names.
 *
 * @param versionLine where it gives its version
 * @param claimLine where it says from when it governs its products
 */
public record ReadSpecification(
    ProductSpecification specification, long versionLine, long claimLine) {}
