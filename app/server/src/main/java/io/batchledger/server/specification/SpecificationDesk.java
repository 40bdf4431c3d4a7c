package io.batchledger.server.specification;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.RecordQuery;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.SpecificationAction;
import io.batchledger.avro.SpecificationState;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.node.Backend;
import io.batchledger.node.SpecificationIntake;
import io.batchledger.publish.Sealing;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.desk.Given;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What people do with specifications. The topology checks each act again, and has the last word.
 */
final class SpecificationDesk {
  /** Others' work goes between two slices, so a product with many records holds nobody up. */
  private static final int SEALED_AT_ONCE = 50;

  /** Any further records get their version as they do for other new data. */
  private static final int MOST_SEALED = 1000;

  private final Backend backend;
  private final Directory directory;
  private final Clock clock;

  SpecificationDesk(Backend backend, Directory directory, Clock clock) {
    this.backend = backend;
    this.directory = directory;
    this.clock = clock;
  }

  /** By name, and the highest version first. */
  List<StoredSpecification> all() {
    return backend.archive().specifications().all().stream()
        .map(StoredSpecification::of)
        .sorted(
            Comparator.comparing(
                StoredSpecification::content,
                Comparator.comparing(ProductSpecification::id)
                    .thenComparing(Precedence.BY_VERSION.reversed())))
        .toList();
  }

  Optional<StoredSpecification> find(String id, String version) {
    return backend.archive().specifications().find(id, version).map(StoredSpecification::of);
  }

  /** The version that a request's path names. */
  StoredSpecification named(Context request) {
    return get(request.pathParam("id"), request.pathParam("v"));
  }

  StoredSpecification get(String id, String version) {
    return find(id, version)
        .orElseThrow(
            () -> new Problem(404, "there is no specification " + id + " version " + version));
  }

  /** The version in force that this one takes over from: its own last, or else its product's. */
  Optional<ProductSpecification> predecessor(ProductSpecification later) {
    List<ProductSpecification> inForce =
        all().stream().filter(one -> !one.isDraft()).map(StoredSpecification::content).toList();
    List<ProductSpecification> others =
        inForce.stream().filter(one -> !one.id().equals(later.id())).toList();
    return inForce.stream()
        .filter(one -> one.id().equals(later.id()) && Precedence.BY_VERSION.compare(one, later) < 0)
        .findFirst()
        .or(
            () ->
                Precedence.governing(
                    others,
                    later.products().get(0),
                    later.site(),
                    requireNonNullElse(later.effective(), Instant.MIN)));
  }

  boolean hasAccounts() {
    return directory.accounts().any();
  }

  /** Stores a draft, or throws a {@link Problem} if it clashes with another specification. */
  StoredSpecification save(ProductSpecification draft, @Nullable String sender) {
    Input input = SpecificationInputs.of(draft);
    input.setOrigin(new Origin("the editor", null, null, sender));
    SpecificationIntake intake = new SpecificationIntake(backend);
    intake.hold(input);
    List<Input> refused = intake.dropRefused();
    if (!refused.isEmpty()) {
      throw new Problem(409, requireNonNull(refused.get(0).getRejection()).getReason());
    }
    return intake.send(backend.publisher(), false).stream()
        .map(StoredSpecification::of)
        .findFirst()
        .orElseThrow(
            () ->
                new Problem(
                    409,
                    "someone has sent a specification that clashes with this one just now; save it again"));
  }

  /**
   * Signs a draft into force, and returns when its undecided records hold it.
   *
   * @param digest that of the content which the person saw; null for the present one
   */
  StoredSpecification approve(
      Caller caller,
      StoredSpecification draft,
      @Nullable String digest,
      @Nullable String password,
      @Nullable String reason) {
    String why = Given.text("reason", reason);
    if (password == null || password.isEmpty()) {
      throw new Problem(400, "password is needed");
    }
    Account signer =
        directory
            .signIns()
            .check(caller.person().name(), password, caller.actor().source(), "signature")
            .orElseThrow(
                () ->
                    new Problem(
                        403,
                        directory.signIns().refusal(caller.person().name(), "the password is wrong")
                            + "; nothing was signed"));
    Command command = command(draft, digest, SpecificationState.IN_FORCE);
    command.setAccount(signer.name());
    command.setName(signer.printedName());
    SpecificationAction action = requireNonNull(command.getSpecification());
    action.setReason(why);
    String what = "specification " + draft.content().title() + " " + action.getDigest();
    try {
      submit(command);
    } catch (Problem refusal) {
      directory.log().failed(caller.actor(), "signature", what + ": " + refusal.getMessage());
      throw refusal;
    }
    directory.log().done(caller.actor(), "signature", what);
    return sealRecordsOf(draft.content());
  }

  /** Puts a draft in force where there is nobody who could sign it. */
  StoredSpecification putInForceUnsigned(StoredSpecification draft, @Nullable String digest) {
    if (hasAccounts()) {
      throw new Problem(403, "this server has accounts, so an approver must sign the draft");
    }
    submit(command(draft, digest, SpecificationState.IN_FORCE));
    return sealRecordsOf(draft.content());
  }

  void discard(Caller caller, StoredSpecification draft, @Nullable String digest) {
    submit(command(draft, digest, SpecificationState.DISCARDED));
    directory
        .log()
        .done(caller.actor(), "specification", "discarded the draft " + draft.content().title());
  }

  private Command command(
      StoredSpecification draft, @Nullable String digest, SpecificationState state) {
    Command command = SpecificationIntake.command(draft.content(), state, clock.instant());
    if (digest != null) {
      requireNonNull(command.getSpecification()).setDigest(Given.text("digest", digest));
    }
    return command;
  }

  private void submit(Command command) {
    String refusal = backend.submit(command).getRefusal();
    if (refusal != null) {
      throw new Problem(409, refusal);
    }
  }

  private StoredSpecification sealRecordsOf(ProductSpecification inForce) {
    List<String> undecided =
        Stream.of(RecordStatus.IN_REVIEW, RecordStatus.IN_PROCESS)
            .flatMap(
                status ->
                    inForce.products().stream()
                        .map(
                            product ->
                                ProductBatches.query(product, inForce.site())
                                    .with(RecordQuery.Field.STATUS, status.text())))
            .flatMap(backend.archive().records()::all)
            .map(Version::getRecordId)
            .limit(MOST_SEALED)
            .toList();
    for (int from = 0; from < undecided.size(); from += SEALED_AT_ONCE) {
      backend.catchUp(
          new Sealing(
              undecided.subList(from, Math.min(undecided.size(), from + SEALED_AT_ONCE)),
              false,
              false));
    }
    return get(inForce.id(), inForce.version());
  }
}
