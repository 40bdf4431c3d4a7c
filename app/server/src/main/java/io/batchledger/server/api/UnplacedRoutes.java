package io.batchledger.server.api;

import io.batchledger.archive.Archive;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.Unclaimed;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The inputs that are in no record: rejected, waiting for a batch, or expired. */
public final class UnplacedRoutes {
  /** A rejection as JSON shows it. It is {@code mended} once a later upload has brought its row. */
  public record RejectedInput(
      String source,
      @Nullable Long line,
      String reason,
      String value,
      @Nullable String recordId,
      @Nullable String id,
      @Nullable Instant receivedAt,
      boolean mended) {
    public static RejectedInput of(Rejection r) {
      return of(r, false);
    }

    static RejectedInput of(Rejection r, boolean mended) {
      return new RejectedInput(
          r.getSource(),
          r.getLine(),
          r.getReason(),
          r.getValue(),
          r.getRecordId(),
          r.getId(),
          r.getReceivedAt(),
          mended);
    }
  }

  record UnclaimedDay(
      @Nullable String site,
      String equipmentId,
      @Nullable String tag,
      LocalDate day,
      long waiting,
      long expired,
      long duplicates,
      @Nullable Instant first,
      @Nullable Instant last,
      @Nullable Instant expiresAt) {
    static UnclaimedDay of(Unclaimed u) {
      return new UnclaimedDay(
          u.getSite(),
          u.getEquipmentId(),
          u.getTag(),
          LocalDate.ofEpochDay(u.getDay()),
          u.getWaiting(),
          u.getExpired(),
          u.getDuplicates(),
          u.getFirst(),
          u.getLast(),
          u.getExpiresAt());
    }
  }

  private final Archive archive;

  public UnplacedRoutes(Archive archive) {
    this.archive = archive;
  }

  public void addTo(Routes routes) {
    routes
        .get("/api/v1/rejected", Access.READ, "Lists rejected inputs, oldest first.")
        .query("record", "Only those that name this record.")
        .query("since", "Only those refused at or after this time.")
        .query("reverse", "`true` for the newest first.")
        .answersPageOf(RejectedInput.class)
        .handle(
            request ->
                request.json(
                    archive
                        .rejected()
                        .list(
                            Requests.text(request, "record"),
                            Requests.time(request, "since"),
                            Requests.flag(request, "reverse"),
                            Requests.cursor(request),
                            Requests.limit(request))
                        .map(
                            input -> RejectedInput.of(input, archive.rejected().isMended(input)))));
    routes
        .get(
            "/api/v1/waiting",
            Access.READ,
            "Lists data that names only equipment and that no batch has claimed, by tag and UTC day.")
        .query("equipment", "Only that of this equipment.")
        .query("expired", "`true` for only the days of which something has expired.")
        .query("duplicates", "`true` for also the claimed days of which something was sent twice.")
        .answersPageOf(UnclaimedDay.class)
        .handle(
            request ->
                request.json(
                    archive
                        .unclaimed()
                        .list(
                            Requests.text(request, "equipment"),
                            Requests.flag(request, "expired"),
                            Requests.flag(request, "duplicates"),
                            Requests.cursor(request),
                            Requests.limit(request))
                        .map(UnclaimedDay::of)));
  }
}
