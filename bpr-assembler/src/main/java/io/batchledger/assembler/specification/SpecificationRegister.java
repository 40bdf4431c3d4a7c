package io.batchledger.assembler.specification;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.SpecificationAction;
import io.batchledger.avro.SpecificationApproval;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Route;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the specifications. Anyone who can publish can write a draft, but only a command that a
 * server signed puts one in force, and it names the digest of the content that its signer saw. A
 * version in force never changes, and no two specifications ever tie for a batch.
 */
public final class SpecificationRegister {
  private final UnitOfWork work;
  private final Scope scope;
  private final SpecificationStore store;

  public SpecificationRegister(UnitOfWork work, Scope scope) {
    this.work = work;
    this.scope = scope;
    this.store = new SpecificationStore(scope);
  }

  /** Why a specification cannot stand beside the known ones, with the way out. */
  public static Optional<String> obstacle(
      ProductSpecification draft, Collection<SpecificationRevision> known) {
    for (SpecificationRevision revision : known) {
      ProductSpecification other = SpecificationText.read(revision.getContent());
      boolean inForce = revision.getState() == SpecificationState.IN_FORCE;
      if (inForce
          && other.id().equals(draft.id())
          && other.version().equals(draft.version())
          && !other.equals(draft)) {
        return Optional.of(
            draft.title()
                + " is in force with other content, and a version in force never changes; give this one a new version");
      }
      Optional<String> clash = Precedence.clash(draft, other);
      if (clash.isPresent()) {
        return Optional.of(
            clash.get()
                + (inForce
                    ? ", which is in force; give it a later effective date, or make it a new version of "
                        + other.id()
                    : ", which is a draft; give it another effective date, or discard that draft"));
      }
    }
    return Optional.empty();
  }

  /**
   * Stores a draft, unless its version has that content already.
   *
   * @throws BadInputException before anything is written
   */
  public void take(Input input) {
    ProductSpecification draft = SpecificationInputs.read(input);
    String content = SpecificationText.of(draft);
    SpecificationRevision before = store.find(draft.id(), draft.version());
    if (before != null && before.getContent().equals(content)) {
      return;
    }
    List<SpecificationRevision> related =
        Stream.concat(
                Stream.ofNullable(before),
                draft.products().stream().flatMap(product -> store.ofProduct(product).stream()))
            .distinct()
            .toList();
    obstacle(draft, related)
        .ifPresent(
            obstacle -> {
              throw new BadInputException(obstacle);
            });
    Origin origin = input.getOrigin();
    if (origin != null && origin.getSender() != null) {
      scope.mark(sending(content, origin.getSender()));
    }
    save(
        new SpecificationRevision(
            draft.id(),
            draft.version(),
            content,
            SpecificationState.DRAFT,
            work.now(),
            origin,
            null));
  }

  /**
   * Carries out a command whose signature holds, and puts its outcome on the ledger.
   *
   * @return the products that have gained a version in force
   */
  public List<String> obey(Command command) {
    if (!scope.mark("command/" + Sha256.hex(command.getId()))) {
      return List.of();
    }
    List<String> products = List.of();
    String refusal = null;
    try {
      products = carryOut(command, requireNonNull(command.getSpecification()));
    } catch (BadInputException e) {
      refusal = e.reason();
    }
    CommandOutcome outcome = new CommandOutcome(command.getId(), "", refusal, 0);
    work.ledger(Route.CATALOG, message -> message.setOutcome(outcome));
    return products;
  }

  public boolean isEmpty() {
    return store.isEmpty();
  }

  /** The versions in force that may govern a batch which started at this time or before. */
  public List<SpecificationRevision> candidates(
      String product, @Nullable String site, @Nullable Instant latestStart) {
    return store.ofProduct(product).stream()
        .filter(revision -> revision.getState() == SpecificationState.IN_FORCE)
        .filter(
            revision -> {
              ProductSpecification one = SpecificationText.read(revision.getContent());
              return one.covers(product, site) && one.isEffectiveFor(latestStart);
            })
        .toList();
  }

  private List<String> carryOut(Command command, SpecificationAction action) {
    String title = action.getId() + " version " + action.getVersion();
    SpecificationRevision revision = store.find(action.getId(), action.getVersion());
    if (revision == null) {
      throw new BadInputException("there is no specification " + title);
    }
    require(
        Sha256.hex(revision.getContent()).equals(action.getDigest()),
        title + " has changed since you saw it; look at it again");
    boolean byPerson = !command.getAccount().isEmpty();
    boolean inForce = action.getState() == SpecificationState.IN_FORCE;
    if (revision.getState() == SpecificationState.IN_FORCE) {
      // A file that is sent again asks for what is so already.
      require(inForce && !byPerson, title + " is in force already");
      return List.of();
    }
    if (inForce && byPerson) {
      require(
          !scope.isMarked(sending(revision.getContent(), command.getAccount())),
          "you sent this draft, so another approver must sign it");
      require(!action.getReason().isBlank(), "a reason is needed");
      require(
          InputRules.isId(command.getName()) && InputRules.isId(command.getAccount()),
          "a signature needs a printed name and an account");
      revision.setApproval(
          new SpecificationApproval(
              command.getName(), command.getAccount(), command.getTime(), action.getReason()));
    }
    revision.setState(inForce ? SpecificationState.IN_FORCE : SpecificationState.DISCARDED);
    save(revision);
    return inForce ? SpecificationText.read(revision.getContent()).products() : List.of();
  }

  private void save(SpecificationRevision revision) {
    store.put(revision);
    work.ledger(Route.CATALOG, message -> message.setSpecification(revision));
  }

  /**
   * The mark that someone sent this content. It outlasts the draft, so resending hides no author.
   */
  private static String sending(String content, String sender) {
    return "sent/" + Sha256.hex(content + "\n" + sender);
  }

  private static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new BadInputException(refusal);
    }
  }
}
