package io.batchledger.review;

import io.batchledger.review.findings.Severity;
import io.batchledger.review.lab.SpecifiedTest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The specification that the batch was held to, and its tests.
 *
 * @param product the product's name for people
 * @param statement one or two sentences: which version this is, and who approved it
 * @param referenceFor from this severity up, a disposition needs an outcome and a reference
 * @param tests in the specification's order, also those that have no result
 */
public record Conformance(
    String id,
    String version,
    @Nullable String product,
    @Nullable String site,
    String statement,
    @Nullable Severity referenceFor,
    List<SpecifiedTest> tests) {}
