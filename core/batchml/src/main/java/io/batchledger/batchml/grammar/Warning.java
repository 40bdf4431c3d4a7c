package io.batchledger.batchml.grammar;

/**
 * Something about a document that its author should know.
 *
 * @param fault false where it may be only a difference between the document's version and V0600
 */
public record Warning(int line, String message, boolean fault) {
  private static final int QUOTED = 120;

  /** The warning in the form {@code file:line: message}. */
  public String in(Object file) {
    return file + ":" + line + ": " + message;
  }

  /** A value as a message shows it: in quotes, on one line, and cut if it is long. */
  public static String quote(String value) {
    String shown =
        value.codePointCount(0, value.length()) <= QUOTED
            ? value
            : value.substring(0, value.offsetByCodePoints(0, QUOTED)) + "…";
    return "'" + shown.replaceAll("[\\p{Cc}]", " ") + "'";
  }

  @Override
  public String toString() {
    return "line " + line + ": " + message;
  }
}
