package io.batchledger.connectors.sql;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;

/** A value of the cursor's column, as text that keeps all its precision. */
record Cursor(Kind kind, String text) {
  enum Kind {
    NUMBER,
    INSTANT,
    LOCAL_TIME,
    BYTES,
    TEXT
  }

  /** The {@code start} of a file, whose kind only its form can tell. */
  static Cursor ofStart(String text) {
    String time = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?";
    return new Cursor(
        text.matches("-?\\d+(\\.\\d+)?")
            ? Kind.NUMBER
            : text.matches("0x(\\p{XDigit}{2})+")
                ? Kind.BYTES
                : text.matches(time)
                    ? Kind.LOCAL_TIME
                    : text.matches(time + "(Z|[-+]\\d\\d:\\d\\d)") ? Kind.INSTANT : Kind.TEXT,
        text);
  }

  void bind(PreparedStatement query, int index, String url) throws SQLException {
    if (kind == Kind.BYTES) {
      query.setBytes(index, HexFormat.of().parseHex(text.substring(2)));
    } else if (text.matches("-?\\d{1,18}") && kind == Kind.NUMBER) {
      query.setLong(index, Long.parseLong(text));
    } else if (url.startsWith(Database.POSTGRESQL)) {
      // The server takes it for the column's own type.
      query.setObject(index, text, Types.OTHER);
    } else if (url.startsWith(Database.SQLITE)) {
      query.setObject(index, kind == Kind.NUMBER ? (Object) Double.valueOf(text) : text);
    } else {
      query.setObject(
          index,
          switch (kind) {
            case NUMBER -> new BigDecimal(text);
            case INSTANT -> OffsetDateTime.parse(text);
            case LOCAL_TIME -> LocalDateTime.parse(text);
            default -> text;
          });
    }
  }

  /** Whether every database would sort this before the other. */
  boolean precedes(Cursor other) {
    return kind == other.kind
        && switch (kind) {
          case NUMBER -> new BigDecimal(text).compareTo(new BigDecimal(other.text)) < 0;
          case INSTANT -> Instant.parse(text).isBefore(Instant.parse(other.text));
          default -> text.compareTo(other.text) < 0 && text.compareToIgnoreCase(other.text) < 0;
        };
  }
}
