package io.batchledger.batchml.xml;

import java.io.IOException;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;

/** A document is refused. The reason names the cause but not the file, which the caller knows. */
public final class DocumentException extends IOException {
  private final int line;
  private final String reason;

  /** A line of 0 means that the cause has no one place. */
  public DocumentException(int line, String reason) {
    super(line > 0 ? "line " + line + ": " + reason : reason);
    this.line = line;
    this.reason = reason;
  }

  /** The parser's complaint as a refusal, or the failure to read that lies behind it. */
  public static IOException of(XMLStreamException e, int lastLine) {
    if (e.getCause() instanceof IOException io
        && !(io instanceof java.io.CharConversionException)
        && !(io instanceof java.io.UnsupportedEncodingException)) {
      return io;
    }
    Location at = e.getLocation();
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("").strip();
    if (e.getCause() instanceof java.io.CharConversionException) {
      // The parser decodes ahead of where it stands.
      cause =
          "at or soon after this line, the bytes are not in the file's encoding ("
              + cause.replaceFirst(" \\(at char.*", "")
              + "); save it as UTF-8, or name its encoding in the first line, as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>";
    } else if (cause.equals("Unexpected EOF in prolog")) {
      cause = "it is empty, or ends before its first element";
    }
    String kind = cause.contains("limit (") ? "passes a limit: " : "not well-formed XML: ";
    DocumentException refusal =
        new DocumentException(
            at == null ? lastLine : Math.max(at.getLineNumber(), 1), kind + cause);
    refusal.initCause(e);
    return refusal;
  }

  public static DocumentException doctype(int line) {
    return new DocumentException(line, "a DOCTYPE is not allowed; remove it");
  }

  public int line() {
    return line;
  }

  public String reason() {
    return reason;
  }

  /** The message in the form {@code file:line: reason}. */
  public String in(Object file) {
    return file + (line > 0 ? ":" + line : "") + ": " + reason;
  }
}
