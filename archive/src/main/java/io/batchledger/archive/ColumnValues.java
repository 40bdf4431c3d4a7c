package io.batchledger.archive;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Nanos;
import io.batchledger.wire.Wire;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts values to and from the columns that hold them. */
final class ColumnValues {
  /** The time of an entry that has none, which sorts first. */
  static final long NO_TIME = Long.MIN_VALUE;

  /** PostgreSQL indexes at most 2,700 bytes a row, and a UTF-16 unit takes up to three. */
  private static final int INDEXED_CHARACTERS = 600;

  private ColumnValues() {}

  /** Text that PostgreSQL can hold: it refuses NUL. */
  static @Nullable String text(@Nullable String text) {
    return text == null ? null : text.replace('\0', '\uFFFD');
  }

  /** Text that can be indexed too. The message beside it keeps the whole. */
  static @Nullable String indexed(@Nullable String text) {
    return text(
        text == null || text.length() <= INDEXED_CHARACTERS
            ? text
            : text.substring(0, INDEXED_CHARACTERS));
  }

  /** A short key for several parts, any of which may be long or missing. */
  static String key(@Nullable Object... parts) {
    StringBuilder all = new StringBuilder();
    for (Object part : parts) {
      all.append(part == null ? "-" : part.toString().length() + ":" + part);
    }
    return Sha256.hex(all.toString()).substring(0, 32);
  }

  /** Nanoseconds from 1970, with times beyond the product's range held to its ends. */
  static @Nullable Long nanos(@Nullable Instant time) {
    if (time == null) {
      return null;
    }
    return Nanos.of(
        Nanos.holds(time) ? time : time.isBefore(Nanos.FIRST) ? Nanos.FIRST : Nanos.LAST);
  }

  /** The one field that is set in the row's message. */
  static <T> T message(ResultSet row, Function<LedgerMessage, @Nullable T> field)
      throws SQLException {
    return requireNonNull(field.apply(Wire.LEDGER.decode(row.getBytes("message"))));
  }
}
