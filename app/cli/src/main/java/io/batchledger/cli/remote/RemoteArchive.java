package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.archive.LogTables;
import io.batchledger.archive.Records;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.catalog.Items;
import io.batchledger.node.audit.AuditSource;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.remote.ApiClient;
import io.batchledger.remote.ApiException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A server's archive and log, through its API. */
final class RemoteArchive implements AuditSource {
  private static final int MOST_NOTE_BYTES = 65_536;

  private interface Call<T> {
    T get() throws IOException;
  }

  private final ApiClient server;

  RemoteArchive(ApiClient server) {
    this.server = server;
  }

  @Override
  public String checkpoint() throws IOException {
    try (InputStream note =
        present(() -> server.download("/api/v1/log/checkpoint", "text/plain"))) {
      return new String(note.readNBytes(MOST_NOTE_BYTES), UTF_8);
    }
  }

  @Override
  public void leaves(long from, Items<LogTables.Leaf> leaves) throws IOException {
    for (String cursor = Long.toString(from); cursor != null; ) {
      String path = ApiClient.query("/api/v1/log/leaves", "limit", 1000, "cursor", cursor);
      JsonNode page = present(() -> server.get(path));
      for (JsonNode leaf : page.path("items")) {
        leaves.accept(new LogTables.Leaf(leaf.path("index").asLong(), leaf.path("text").asText()));
      }
      cursor = page.path("next").textValue();
    }
  }

  @Override
  public void stamps(Items<LogTables.Stamp> stamps) throws IOException {
    forEach(
        "/api/v1/log/stamps",
        stamp ->
            stamps.accept(
                new LogTables.Stamp(
                    stamp.path("size").asLong(),
                    stamp.path("checkpoint").asText(),
                    stamp.path("token").asText())));
  }

  @Override
  public LedgerLog.AccessState accessState() throws IOException {
    JsonNode state = present(() -> server.get("/api/v1/log/access"));
    List<LogLeaf.AccessLines> found = new ArrayList<>();
    state.path("found").forEach(lines -> found.add(accessLines(lines)));
    return new LedgerLog.AccessState(accessLines(state.path("noted")), found);
  }

  @Override
  public void records(Items<Map.Entry<String, Records.Listing>> records) throws IOException {
    server.forEach(
        "/api/v1/records",
        latest -> records.accept(Map.entry(latest.path("id").asText(), listing(latest))));
  }

  @Override
  public List<Records.Listing> listings(String recordId) throws IOException {
    String record = ApiClient.recordPath(recordId);
    List<Records.Listing> listings = new ArrayList<>();
    forEach(record + "/versions", version -> listings.add(listing(version)));
    present(() -> server.get(record + "/listings"))
        .path("items")
        .forEach(row -> listings.add(listing(row)));
    return listings;
  }

  @Override
  public InputStream document(String recordId, int version) throws IOException {
    return present(
        () ->
            server.download(
                ApiClient.recordPath(recordId) + "/versions/" + version + "?unchecked=true",
                "application/xml"));
  }

  private void forEach(String path, ApiClient.Items items) throws IOException {
    present(
        () -> {
          server.forEach(path, items);
          return path;
        });
  }

  private static Records.Listing listing(JsonNode item) {
    return new Records.Listing(
        item.path("version").asInt(), item.path("status").asText(), item.path("hash").asText());
  }

  private static LogLeaf.AccessLines accessLines(JsonNode item) {
    return new LogLeaf.AccessLines(item.path("lines").asLong(), item.path("hash").asText());
  }

  /** Tells an archive that lacks something from a server that is away or refuses the caller. */
  private static <T> T present(Call<T> call) throws IOException {
    try {
      return call.get();
    } catch (ApiException e) {
      throw e.status() == 404 || e.status() == 500 ? new Missing(e.getMessage(), e) : e;
    }
  }
}
