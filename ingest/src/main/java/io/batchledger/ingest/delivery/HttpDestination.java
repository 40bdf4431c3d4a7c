package io.batchledger.ingest.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Input;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.input.text.Plural;
import io.batchledger.remote.ApiClient;
import io.batchledger.remote.ApiException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Posts inputs to a server in parts. Files are read on this side, so that their size and a broken
 * connection cost one part only.
 */
public final class HttpDestination
    implements Destination, TransactionFile.Receiver, ControlHistory {
  private static final int PART_BYTES = 4 << 20;

  private final ApiClient api;
  private final PrintWriter err;
  private final ByteArrayOutputStream part = new ByteArrayOutputStream();
  private long ownRejections;
  private boolean unsealedParts;
  private boolean rejected;

  public HttpDestination(ApiClient api, PrintWriter err) {
    this.api = api;
    this.err = err;
  }

  @Override
  public void accept(Input input) {
    if (part.size() > PART_BYTES) {
      flush(false);
    }
    part.writeBytes(JsonInputs.write(input, true));
    part.write('\n');
    ownRejections += input.getRejection() == null ? 0 : 1;
  }

  @Override
  public void flush(boolean seal) {
    if (part.size() == 0 && !(seal && unsealedParts)) {
      return;
    }
    // The server knows what one request touched, but not what earlier ones did.
    String path =
        ApiClient.query(
            "/api/v1/inputs",
            "name",
            "bpr ingest",
            "wait",
            seal ? true : null,
            "seal",
            seal && unsealedParts ? "all" : null);
    try {
      JsonNode answer = api.post(path, HttpRequest.BodyPublishers.ofByteArray(part.toByteArray()));
      unsealedParts = !seal;
      if (answer.path("rejected").asLong() > ownRejections) {
        rejected = true;
        err.println(
            "the server rejected "
                + Plural.count(answer.path("rejected").asLong() - ownRejections, "further input")
                + "; see `bpr rejected`");
        // The server lists first what only it could refuse.
        JsonNode first = answer.path("rejections").path(0);
        err.println(
            ("  rejected "
                    + first.path("source").asText()
                    + ", line "
                    + first.path("line").asText()
                    + ": "
                    + first.path("reason").asText())
                .replaceAll("\\p{Cc}", "?"));
      }
      for (JsonNode one : answer.path("specifications")) {
        err.println(
            one.path("id").asText()
                + " version "
                + one.path("version").asText()
                + (one.path("state").asText().equals("draft")
                    ? " is a draft until an approver signs it"
                    : " is in force"));
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      part.reset();
      ownRejections = 0;
    }
  }

  @Override
  public InputStream carryOut(TransactionFile transaction) throws IOException {
    flush(false);
    try {
      return api.exchange(
          transaction.route(), HttpRequest.BodyPublishers.ofFile(transaction.file()));
    } catch (ApiException e) {
      if (e.status() == 400 || e.status() == 422) {
        throw new RefusedException(String.valueOf(e.getMessage()))
            .in(transaction.file().toString());
      }
      throw new DeliveryException(e, e.isTransient());
    }
  }

  @Override
  public List<ControlValue> around(
      @Nullable String site, String equipment, Instant from, Instant to) {
    String path =
        ApiClient.query(
            "/api/v1/control-tags", "site", site, "equipment", equipment, "from", from, "to", to);
    try {
      return requireNonNull(
              JsonInputs.parse(api.get(path).toString().getBytes(UTF_8)).getControlTags())
          .getValues();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public @Nullable String ledgerId() {
    try {
      return api.get("/api/v1/ledger").path("id").asText();
    } catch (IOException e) {
      if (e instanceof ApiException refusal && refusal.status() == 404) {
        // A server of release 0.1.0 does not tell.
        return null;
      }
      throw failure(e);
    }
  }

  /** A failed call drops what was not flushed, as a failed flush does. */
  private DeliveryException failure(IOException cause) {
    part.reset();
    ownRejections = 0;
    return new DeliveryException(
        cause, cause instanceof ApiException refusal && refusal.isTransient());
  }

  @Override
  public boolean hasRejected() {
    return rejected;
  }
}
