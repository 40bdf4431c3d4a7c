package io.batchledger.reports;

import org.jspecify.annotations.Nullable;

/**
 * Who issues reports and certificates. No record holds the company.
 *
 * @param site for records that name no site of their own
 */
public record Letterhead(@Nullable String company, @Nullable String site) {
  public static final Letterhead NONE = new Letterhead(null, null);
}
