package io.batchledger.server.upload;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.Uploads;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Version;
import io.batchledger.avro.Voiding;
import io.batchledger.input.Route;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.http.Problem;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Takes an upload out of the whole ledger, as signed commands in a person's name.
 *
 * <p>The equipment goes first, or a batch could claim the upload's readings after the records were
 * listed. The upload is listed as voided last. Each step can be repeated, so a void that was cut
 * off is finished by asking again.
 */
final class UploadVoids {
  /**
   * The records that got a new version. Those to which the upload brought only duplicates get none.
   */
  record Outcome(String upload, List<Changed> records) {}

  record Changed(String recordId, int version, String status) {}

  private final Backend backend;
  private final Clock clock;

  UploadVoids(Backend backend, Clock clock) {
    this.backend = backend;
    this.clock = clock;
  }

  Outcome perform(Account person, String upload, @Nullable String reason) {
    if (reason == null || reason.isBlank() || reason.length() > 10_000) {
      throw new Problem(400, "reason is needed, with at most 10,000 characters");
    }
    backend.catchUp(Sealing.NONE);
    Uploads uploads = backend.archive().uploads();
    find(uploads, upload);
    // A record lists its equipment only once it is sealed.
    backend.catchUp(new Sealing(uploads.recordsOf(upload), false, false));
    Command.Builder template =
        Command.newBuilder()
            .setRecordId("")
            .setTime(clock.instant().truncatedTo(ChronoUnit.MILLIS))
            .setAccount(person.name())
            .setName(person.printedName())
            .setVoiding(
                Voiding.newBuilder()
                    .setUpload(upload)
                    .setReason(reason.replace("\r\n", "\n"))
                    .build());

    Map<String, Command> byRoute = new TreeMap<>();
    for (Uploads.Equipment equipment : uploads.equipment()) {
      Command command = copy(template);
      command.setSite(equipment.site());
      requireNonNull(command.getVoiding()).setEquipmentId(equipment.id());
      byRoute.put(Route.of(command), command);
    }
    byRoute.keySet().removeIf(route -> !Route.isPossible(route));
    backend.submitAll(List.copyOf(byRoute.values()));

    Map<String, Integer> before = new LinkedHashMap<>();
    List<Command> commands = new ArrayList<>();
    for (String recordId : uploads.recordsOf(upload)) {
      before.put(recordId, latest(recordId).map(Version::getVersion).orElse(0));
      Command command = copy(template);
      command.setRecordId(recordId);
      commands.add(command);
    }
    for (CommandOutcome outcome : backend.submitAll(commands)) {
      if (outcome.getRefusal() != null) {
        throw new Problem(
            409,
            "the upload is still in the record "
                + outcome.getRecordId()
                + " ("
                + outcome.getRefusal()
                + "); void it again once that is settled");
      }
    }
    backend.submit(copy(template));
    return new Outcome(
        upload,
        before.entrySet().stream()
            .flatMap(
                record ->
                    latest(record.getKey())
                        .filter(now -> now.getVersion() > record.getValue())
                        .stream())
            .map(now -> new Changed(now.getRecordId(), now.getVersion(), now.getStatus()))
            .toList());
  }

  static Uploads.Received find(Uploads uploads, String upload) {
    return uploads
        .find(upload)
        .orElseThrow(
            () -> new Problem(404, "there is no upload " + upload + "; `bpr uploads` lists them"));
  }

  private Optional<Version> latest(String recordId) {
    return backend.archive().records().latest(recordId).map(StoredVersion::version);
  }

  private static Command copy(Command.Builder template) {
    return Command.newBuilder(template.setId(UUID.randomUUID().toString()).build()).build();
  }
}
