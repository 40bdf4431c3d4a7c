package io.batchledger.node.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.node.keys.TrustedSeals;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One message of the log's topic: what joins the log, and the log's state afterwards. It is a line
 * of JSON, then a line with a key's ID and its signature of {@code log1 } and the JSON's SHA-256.
 *
 * @param previous the SHA-256 of the step that it follows; empty for the first
 * @param after the log with these leaves. It is no checkpoint yet, since the step may lose
 * @param lastKey the last seal key that has a leaf; empty for none
 * @param access how far the access log is known
 * @param accessLeafLines the count in the access log's last leaf
 * @param accessLeafAt when that leaf was made, in milliseconds from 1970
 */
record LogStep(
    String previous,
    List<String> leaves,
    List<LogTables.Stamp> stamps,
    Checkpoint after,
    String lastKey,
    AccessChain.Mark access,
    long accessLeafLines,
    long accessLeafAt) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .disable(
              com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  private static final Pattern MESSAGE =
      Pattern.compile("(\\{[^\n]*)\n([0-9a-f]{16}) ([A-Za-z0-9+/]{86}==)");

  /** A step as it stands in the topic, and the SHA-256 by which the next one names it. */
  record Signed(LogStep step, String digest) {}

  /** The state of a log that has no step yet. */
  static Signed beforeFirst(String origin) {
    Checkpoint empty = Checkpoint.of(origin, new MerkleTree());
    return new Signed(
        new LogStep("", List.of(), List.of(), empty, "", AccessChain.START, 0, 0), "");
  }

  /** Empty for whatever a server of this ledger did not sign. */
  static Optional<Signed> read(byte @Nullable [] message, TrustedSeals seals) throws IOException {
    Matcher parts = MESSAGE.matcher(message == null ? "" : new String(message, UTF_8));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String digest = Sha256.hex(parts.group(1));
    return seals.isSigned("log1 " + digest, parts.group(2), parts.group(3))
        ? Optional.of(new Signed(JSON.readValue(parts.group(1), LogStep.class), digest))
        : Optional.empty();
  }

  byte[] signedBy(SealKey key) throws IOException {
    String json = JSON.writeValueAsString(this);
    return (json + "\n" + key.id() + " " + key.sign("log1 " + Sha256.hex(json))).getBytes(UTF_8);
  }
}
