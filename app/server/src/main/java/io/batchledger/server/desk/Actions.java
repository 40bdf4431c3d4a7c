package io.batchledger.server.desk;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Amendment;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Remark;
import io.batchledger.avro.Version;
import io.batchledger.avro.Voiding;
import io.batchledger.input.Rejections;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.http.Problem;
import io.batchledger.server.sources.SourceBoard;
import io.batchledger.server.sources.SourceDoubt;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what a person asks into a command for the topology, which seals it into a new version. */
public final class Actions {
  private static final String WHY = "a comment that says why";

  private final Backend backend;
  private final Directory directory;
  private final Reviews reviews;
  private final SourceBoard sources;
  private final Clock clock;

  public Actions(
      Backend backend, Directory directory, Reviews reviews, SourceBoard sources, Clock clock) {
    this.sources = sources;
    this.backend = backend;
    this.directory = directory;
    this.reviews = reviews;
    this.clock = clock;
  }

  /**
   * Gives the version that the act made, or throws a {@link Problem}: 409 if the record refuses it.
   */
  public Version perform(Caller caller, StoredVersion latest, Act act) throws IOException {
    Command command = command(caller, latest, act.hash());
    if (act instanceof Act.Signing signing) {
      return sign(caller, latest, signing, command);
    } else if (act instanceof Act.Comment comment) {
      command.setRemarks(
          List.of(
              remark(reference(latest, comment.reference()), Given.text("text", comment.text()))
                  .build()));
    } else if (act instanceof Act.Disposition disposition) {
      command.setRemarks(Dispositions.remarks(reviews.of(latest), disposition));
      command.setChecks(Findings.CHECKS);
    } else if (act instanceof Act.CatalogIntake intake) {
      command.setTakeCatalog(Given.text("reason", intake.reason()));
    } else if (act instanceof Act.Correction correction) {
      command.setCorrect(amendment(correction));
    } else if (act instanceof Act.Voiding what) {
      command.setVoiding(
          new Voiding(
              what.entryId(),
              what.tag(),
              what.equipmentId(),
              Given.position("from", what.from()),
              Given.position("to", what.to()),
              what.upload(),
              Given.text("reason", what.reason())));
    } else {
      command.setClose(Given.text("reason", ((Act.Closing) act).reason()));
    }
    return submit(latest, command);
  }

  /** Cuts a version, if the record holds anything new. */
  public void seal(String recordId) {
    backend.catchUp(Sealing.of(recordId));
  }

  /** Puts a file on the ledger, and its digest into the record. */
  Version attach(Caller caller, StoredVersion latest, Act.Comment comment, Attachment file)
      throws IOException {
    Command command = command(caller, latest, comment.hash());
    String text = Given.text("text", requireNonNullElse(comment.text(), "Attached " + file.name()));
    command.setRemarks(
        List.of(
            remark(reference(latest, comment.reference()), text)
                .setExternalReference("sha256:" + file.digest())
                .setDescription(file.name())
                .build()));
    file.store(backend, command.getAccount());
    return submit(latest, command);
  }

  private Command command(Caller caller, StoredVersion latest, @Nullable String hash) {
    Command command = new Command();
    command.setId(UUID.randomUUID().toString());
    command.setRecordId(latest.version().getRecordId());
    command.setSeenHash(requireNonNullElse(hash, latest.version().getHash()));
    command.setTime(clock.instant().truncatedTo(java.time.temporal.ChronoUnit.MILLIS));
    command.setAccount(caller.person().name());
    command.setName(caller.person().printedName());
    command.setRemarks(List.of());
    command.setFindings(List.of());
    return command;
  }

  private Version sign(Caller caller, StoredVersion latest, Act.Signing signing, Command command)
      throws IOException {
    Meaning meaning = Given.meaning(signing.meaning());
    String what =
        meaning.name().toLowerCase(Locale.ROOT)
            + " "
            + command.getRecordId()
            + " "
            + Given.text("hash", signing.hash());
    String password = requireNonNullElse(signing.password(), "");
    if (password.isEmpty()) {
      throw new Problem(400, "password is needed");
    }
    if (meaning == Meaning.CANCELLED) {
      command.setCancel(Given.text(WHY, signing.comment()));
    } else if (meaning == Meaning.REJECTED || signing.comment() != null) {
      String text = Given.text(meaning == Meaning.REJECTED ? WHY : "comment", signing.comment());
      command.setRemarks(List.of(remark("record", text).build()));
    }
    Account account =
        directory
            .signIns()
            .check(command.getAccount(), password, caller.actor().source(), "signature")
            .orElseThrow(
                () ->
                    new Problem(
                        403,
                        directory.signIns().refusal(command.getAccount(), "the password is wrong")
                            + "; nothing was signed"));
    try {
      requireCurrent(latest, command);
      Examined examined = reviews.forSigning(latest);
      Signatures.obstacle(examined, account, meaning)
          .ifPresent(
              obstacle -> {
                throw new Problem(account.may(Signatures.needs(meaning)) ? 409 : 403, obstacle);
              });
      if (meaning == Meaning.REVIEWED || meaning == Meaning.APPROVED) {
        noteSources(examined, command);
      }
      command.setSign(meaning);
      command.setChecks(Findings.CHECKS);
      command.setFindings(examined.review().findings().stream().map(Finding::id).toList());
      Version signed = submit(latest, command);
      directory.log().done(caller.actor(), "signature", what);
      return signed;
    } catch (Problem refusal) {
      directory.log().failed(caller.actor(), "signature", what + ": " + refusal.getMessage());
      throw refusal;
    }
  }

  /**
   * Nobody signs over a source that may yet deliver without saying why, and the record keeps both.
   */
  private void noteSources(Examined examined, Command command) {
    List<SourceDoubt> doubts = sources.doubts(examined.review().summary());
    String text = doubts.stream().map(SourceDoubt::text).collect(Collectors.joining(" "));
    if (command.getRemarks().isEmpty() && doubts.stream().anyMatch(SourceDoubt::pending)) {
      throw new Problem(
          409,
          "data may still be missing. "
              + text
              + " Wait for it, or sign with a comment that says why it does not matter");
    } else if (!doubts.isEmpty()) {
      command.setRemarks(
          Stream.concat(
                  command.getRemarks().stream(),
                  Stream.of(
                      remark("record", Rejections.shorten("Known at signing: " + text, 4000))
                          .build()))
              .toList());
    }
  }

  private static Remark.Builder remark(String reference, String text) {
    return Remark.newBuilder().setReference(reference).setText(text);
  }

  private static Amendment amendment(Act.Correction correction) {
    Map<String, String> fields = requireNonNullElse(correction.fields(), Map.of());
    if (fields.isEmpty() || fields.values().stream().anyMatch(Objects::isNull)) {
      throw new Problem(
          400, "fields must give the new text of at least one field; \"\" clears a field");
    }
    return new Amendment(
        Given.text("entryId", correction.entryId()),
        fields,
        Given.text("reason", correction.reason()));
  }

  private static String reference(StoredVersion latest, @Nullable String given) throws IOException {
    String reference = requireNonNullElse(given, "record");
    if (Entries.find(latest, reference).isEmpty()) {
      throw new Problem(400, "the record has no entry '" + reference + "'");
    }
    return reference;
  }

  /** What was checked here was checked on the latest version, so no other may be named. */
  private static void requireCurrent(StoredVersion latest, Command command) {
    if (!latest.version().getHash().equals(command.getSeenHash())) {
      throw new Problem(
          409,
          "the record has moved on to version "
              + latest.version().getVersion()
              + "; look at that version and try again");
    }
  }

  private Version submit(StoredVersion latest, Command command) {
    requireCurrent(latest, command);
    CommandOutcome outcome = backend.submit(command);
    if (outcome.getRefusal() != null) {
      throw new Problem(409, outcome.getRefusal());
    }
    return backend
        .archive()
        .records()
        .version(command.getRecordId(), outcome.getVersion())
        .orElseThrow()
        .version();
  }
}
