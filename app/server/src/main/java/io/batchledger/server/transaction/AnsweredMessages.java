package io.batchledger.server.transaction;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.Migrations;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.transaction.Envelope;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * Remembers each BODID with its answer, so that a message that is sent again acts once. It lives
 * beside the accounts: every server shares it, and a rebuild of the archive leaves it alone.
 */
final class AnsweredMessages {
  private static final Duration KEPT = Duration.ofDays(400);

  /** After this, a message that was begun and never answered is taken for lost with its server. */
  private static final Duration ABANDONED = Duration.ofHours(1);

  private final Database database;

  /** Carries out a request. */
  interface Work {
    Done run() throws IOException;
  }

  /** An answer, and whether anything was carried out. */
  record Done(Answer answer, boolean acted) {}

  AnsweredMessages(Database database) {
    this.database = database;
    new Migrations(AnsweredMessages.class, "transactions").apply(database);
  }

  /** A message that was rejected whole is forgotten, so that it can be put right and sent again. */
  Answer once(Request request, Work work) throws IOException {
    Envelope envelope = request.envelope();
    if (envelope.bodId().isEmpty()) {
      return work.run().answer();
    }
    // Senders number their messages each on their own.
    String key =
        Sha256.hex(
            String.join(
                "\0",
                requireNonNullElse(request.site(), ""),
                envelope.sender(),
                envelope.name(),
                envelope.bodId()));
    if (!claim(key, request.source().digest())) {
      return remembered(key)
          .orElseGet(
              () ->
                  new Replies(envelope)
                      .refusal(
                          409,
                          "another message with this BODID is being carried out; try again later"));
    }
    Done done = work.run();
    if (!done.acted()) {
      execute("DELETE FROM answered_messages WHERE message_key = ? AND status = 0", key);
      return done.answer();
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    done.answer().body().writeTo(body);
    execute(
        "UPDATE answered_messages SET status = ?, rejected = ?, answer = ? WHERE message_key = ? AND status = 0",
        done.answer().status(),
        done.answer().rejected() ? 1 : 0,
        body.toByteArray(),
        key);
    return remembered(key).orElse(done.answer());
  }

  /** The same bytes may take over an open claim: they give the same inputs, and those act once. */
  private boolean claim(String key, String digest) {
    long now = System.currentTimeMillis();
    execute("DELETE FROM answered_messages WHERE received_at < ?", now - KEPT.toMillis());
    return execute(
            "INSERT INTO answered_messages (message_key, digest, received_at, status, rejected) VALUES (?, ?, ?, 0, 0)"
                + " ON CONFLICT (message_key) DO UPDATE SET digest = excluded.digest, received_at = excluded.received_at"
                + " WHERE answered_messages.status = 0 AND (answered_messages.digest = excluded.digest OR answered_messages.received_at < ?)",
            key,
            digest,
            now,
            now - ABANDONED.toMillis())
        > 0;
  }

  private Optional<Answer> remembered(String key) {
    return database
        .jdbi()
        .withHandle(
            sql ->
                sql.select(
                        "SELECT status, rejected, answer FROM answered_messages WHERE message_key = ? AND status > 0",
                        key)
                    .map(
                        (row, context) -> {
                          byte[] body = requireNonNullElse(row.getBytes(3), new byte[0]);
                          return new Answer(
                              row.getInt(1), row.getInt(2) == 1, out -> out.write(body));
                        })
                    .findOne());
  }

  private int execute(String statement, Object... values) {
    return database.jdbi().withHandle(sql -> sql.execute(statement, values));
  }
}
