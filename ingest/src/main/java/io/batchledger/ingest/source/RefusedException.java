package io.batchledger.ingest.source;

import org.jspecify.annotations.Nullable;

/** A whole file, mapping or option that is refused. The message gives the cause and the way out. */
public final class RefusedException extends RuntimeException {
  private final long line;
  private final transient @Nullable Doubt doubt;
  private final transient @Nullable Proposal proposal;

  public RefusedException(String reason) {
    this(0, reason);
  }

  public RefusedException(long line, String reason) {
    this(line, reason, null, null);
  }

  /** A refusal that one option settles. Its message ends with the flag for each choice. */
  public RefusedException(long line, Doubt doubt) {
    this(line, doubt, doubt.advice());
  }

  /** A refusal that one option settles, with advice in words of its own. */
  public RefusedException(long line, Doubt doubt, String advice) {
    this(line, doubt.problem() + "; " + advice, doubt, null);
  }

  private RefusedException(
      long line, String reason, @Nullable Doubt doubt, @Nullable Proposal proposal) {
    super(reason, null, false, false);
    this.line = line;
    this.doubt = doubt;
    this.proposal = proposal;
  }

  /** The same refusal with the file and line in front. */
  public RefusedException in(String file) {
    return new RefusedException(
        0, file + (line > 0 ? ", line " + line : "") + ": " + reason(), doubt, proposal);
  }

  /** The same refusal for one part of a file, with a further way out. */
  public RefusedException within(String part, String advice) {
    return new RefusedException(line, part + ": " + reason() + advice, doubt, proposal);
  }

  /** The same refusal, with the table as far as its columns had been given roles. */
  public RefusedException of(Proposal table) {
    return new RefusedException(line, reason(), doubt, table);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** What is in doubt, or null if no option can settle it, as for a damaged file. */
  public @Nullable Doubt doubt() {
    return doubt;
  }

  /** The table that was refused, or null if the refusal came before one was found. */
  public @Nullable Proposal proposal() {
    return proposal;
  }
}
