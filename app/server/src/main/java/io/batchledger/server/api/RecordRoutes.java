package io.batchledger.server.api;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Receipts;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.export.FileNames;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Route;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Search, documents, versions and receipts of records. */
public final class RecordRoutes {
  private static final String RECORD = "/api/v1/records/{id}";
  private static final List<String> STATUSES = RecordStatus.texts();

  /** A record that holds entries which no version shows yet. */
  record Unsealed(String id) {}

  private final Backend backend;
  private final Records records;
  private final List<RecordFormat> formats;
  private final UnaryOperator<RecordQuery> foundAfterDecision;

  /**
   * The first format is the default.
   *
   * @param foundAfterDecision narrows a search to the records with such a finding
   */
  public RecordRoutes(
      Backend backend, List<RecordFormat> formats, UnaryOperator<RecordQuery> foundAfterDecision) {
    this.foundAfterDecision = foundAfterDecision;
    this.backend = backend;
    this.records = backend.archive().records();
    this.formats = List.copyOf(formats);
  }

  /** The version that the path's {@code {id}} and {@code {n}} name, or the latest; or a 404. */
  public static StoredVersion find(Records records, Context request) {
    String id = request.pathParam("id");
    String number = request.pathParamMap().get("n");
    StoredVersion latest =
        records
            .latest(id)
            .orElseThrow(
                () ->
                    new Problem(
                        404,
                        records.isUnsealed(id)
                            ? "the record '"
                                + id
                                + "' has no sealed version yet: its batch is still running; cut one with `bpr cut` or a POST to its versions"
                            : "there is no record '" + id + "'"));
    return number == null
        ? latest
        : records
            .version(id, Requests.number("the version", number, Integer.MAX_VALUE))
            .orElseThrow(
                () ->
                    new Problem(
                        404,
                        "the record '"
                            + id
                            + "' has no version "
                            + number
                            + "; its latest is "
                            + latest.version().getVersion()));
  }

  public void addTo(Routes routes) {
    Route search =
        routes.get("/api/v1/records", Access.READ, "Searches the latest versions of records.");
    for (RecordQuery.Field field : RecordQuery.Field.values()) {
      search.query(name(field), "The exact " + name(field) + ".");
    }
    search
        .query("equipment", "Equipment that the batch used: an ID, or steps of its path.")
        .query(
            "q",
            "A part of the ID, lot, material, campaign, recipe or order, or of a disposition's outcome or reference, in any letter case.")
        .query("outcome", "Records with a disposition of this outcome.")
        .query("reference", "Records with a disposition of exactly this reference.")
        .query(
            "foundAfterDecision",
            "`true` for only records with a finding that their decision does not cover.")
        .query("pendingCatalog", "`true` for only decided records for which catalog data waits.")
        .query("from", "Batches that ran at or after this time.")
        .query("to", "Batches that ran at or before this time.")
        .query("sealedSince", "Records with a version sealed at or after this time.")
        .query("sort", "`id` (the default) or `newest`.")
        .answersPageOf(VersionSummary.class)
        .handle(
            request ->
                request.json(
                    records
                        .search(query(request), Requests.cursor(request), Requests.limit(request))
                        .map(VersionSummary::of)));
    routes
        .get(
            "/api/v1/unsealed",
            Access.READ,
            "Lists the records that hold entries which no version shows yet.")
        .answersPageOf(Unsealed.class)
        .handle(
            request ->
                request.json(
                    records
                        .unsealed(Requests.cursor(request), Requests.limit(request))
                        .map(Unsealed::new)));
    document(routes.get(RECORD, Access.READ, "Gives the latest version of a record."));
    document(routes.get(RECORD + "/versions/{n}", Access.READ, "Gives one version of a record."));
    routes
        .get(RECORD + "/versions", Access.READ, "Lists a record's versions, oldest first.")
        .answersPageOf(VersionSummary.class)
        .handle(
            request ->
                request.json(
                    records
                        .versions(
                            knownId(request), Requests.cursor(request), Requests.limit(request))
                        .map(stored -> VersionSummary.of(stored.version()))));
    routes
        .post(
            RECORD + "/versions",
            Access.PUBLISH,
            "Cuts a version now, if the record holds anything new.")
        .answers(201, "The new version.", VersionSummary.class)
        .answers(200, "Nothing was new: the latest version.", VersionSummary.class)
        .handle(this::cut);
    routes
        .get(
            RECORD + "/receipts",
            Access.READ,
            "Lists what each upload or topic brought to a record, with its duplicates.")
        .answersPageOf(Receipts.Total.class)
        .handle(
            request ->
                request.json(
                    backend
                        .archive()
                        .receipts()
                        .of(knownId(request), Requests.cursor(request), Requests.limit(request))));
  }

  private void document(Route route) {
    List<String> mediaTypes = formats.stream().map(RecordFormat::mediaType).toList();
    List<String> extensions = formats.stream().map(RecordFormat::extension).toList();
    route
        .query(
            "format",
            "In place of Accept, and as a download: " + String.join(", ", extensions) + ".")
        .query(
            "unchecked",
            "`true` for the XML as it is stored, even if that does not match its seal. For audits.")
        .answers(
            200, "The version. The ETag of the XML is its hash.", mediaTypes.toArray(String[]::new))
        .answers(304, "The client has this version.")
        .handle(
            request -> {
              StoredVersion stored = find(records, request);
              String asked = Requests.text(request, "format");
              if (asked != null && !extensions.contains(asked)) {
                throw new Problem(400, "format must be one of " + String.join(", ", extensions));
              }
              RecordFormat format =
                  formats.get(
                      asked != null
                          ? extensions.indexOf(asked)
                          : mediaTypes.indexOf(Requests.negotiate(request, mediaTypes)));
              Version version = stored.version();
              request.header("Vary", "Accept");
              if (asked != null) {
                Responses.download(
                    request,
                    FileNames.of(version.getRecordId(), version.getVersion(), format.extension()));
              }
              if (format.equals(RecordFormat.XML) && Requests.flag(request, "unchecked")) {
                Responses.stream(request, format.mediaType(), stored.unchecked()::writeTo);
              } else if (!Responses.isCached(
                  request,
                  version.getHash()
                      + (format.equals(RecordFormat.XML) ? "" : "." + format.extension()))) {
                Responses.stream(
                    request, format.mediaType(), out -> format.writer().write(stored, out));
              }
            });
  }

  private void cut(Context request) {
    String id = request.pathParam("id");
    int before = records.latest(id).map(stored -> stored.version().getVersion()).orElse(0);
    SealingOrRefusal.await(backend, Sealing.of(id));
    VersionSummary now = VersionSummary.of(find(records, request).version());
    request.status(now.version() > before ? 201 : 200).header("Location", now.url()).json(now);
  }

  private String knownId(Context request) {
    String id = request.pathParam("id");
    return records.isUnsealed(id) ? id : find(records, request).version().getRecordId();
  }

  private RecordQuery query(Context request) {
    RecordQuery query = new RecordQuery();
    for (RecordQuery.Field field : RecordQuery.Field.values()) {
      String value = Requests.text(request, name(field));
      query.with(field, field == RecordQuery.Field.STATUS && value != null ? status(value) : value);
    }
    String sort = requireNonNullElse(Requests.text(request, "sort"), "id");
    if (sort.equals("newest")) {
      query.newestFirst();
    } else if (!sort.equals("id")) {
      throw new Problem(400, "sort must be id or newest");
    }
    if (Requests.flag(request, "foundAfterDecision")) {
      query = foundAfterDecision.apply(query);
    }
    return query
        .dispositioned(Requests.text(request, "outcome"), Requests.text(request, "reference"))
        .catalogPending(Requests.flag(request, "pendingCatalog"))
        .containing(Requests.text(request, "q"))
        .onEquipment(Requests.text(request, "equipment"))
        .running(Requests.time(request, "from"), Requests.time(request, "to"))
        .sealedSince(Requests.time(request, "sealedSince"));
  }

  private static String status(String given) {
    return STATUSES.stream()
        .filter(status -> status.equalsIgnoreCase(given.replaceAll("[-_]", " ")))
        .findFirst()
        .orElseThrow(
            () -> new Problem(400, "status must be one of " + String.join(", ", STATUSES)));
  }

  private static String name(RecordQuery.Field field) {
    return field.name().toLowerCase(Locale.ROOT);
  }
}
