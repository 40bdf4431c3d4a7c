package io.batchledger.archive;

import io.batchledger.wire.MalformedMessageException;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;

/** Tells a message that the archive cannot take from a database that cannot take any. */
final class MessageFaults {
  /** SQLSTATE's classes for bad data, a broken constraint and a value that is too large. */
  private static final Pattern ABOUT_DATA = Pattern.compile("(22|23|54)...");

  private MessageFaults() {}

  /** Why the message is unfit; empty if the database or Kafka failed, and trying again may help. */
  static Optional<String> reason(Throwable thrown) {
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      if (e instanceof KafkaException) {
        return Optional.empty();
      }
      if (e instanceof SQLException refusal) {
        String text = String.valueOf(refusal.getMessage());
        return ABOUT_DATA.matcher(String.valueOf(refusal.getSQLState())).matches()
                || text.contains("SQLITE_CONSTRAINT")
                || text.contains("SQLITE_TOOBIG")
            ? Optional.of(
                "it repeats or contradicts what the archive holds, or does not fit its tables")
            : Optional.empty();
      }
    }
    return Optional.of(
        thrown instanceof UnfitMessageException || thrown instanceof MalformedMessageException
            ? String.valueOf(thrown.getMessage())
            : "the archive cannot store it: " + thrown);
  }
}
