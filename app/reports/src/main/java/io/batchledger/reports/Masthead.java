package io.batchledger.reports;

/**
 * What a page that is found alone must say of itself.
 *
 * @param hashLine holds only our own words and hex digits
 * @param warns whether the hash line is a warning
 */
record Masthead(String title, String pageLine, String hashLine, boolean warns) {}
