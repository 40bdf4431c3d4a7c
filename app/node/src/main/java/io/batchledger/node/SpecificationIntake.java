package io.batchledger.node;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.assembler.specification.SpecificationRegister;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.SpecificationAction;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Rejections;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Takes the specifications out of one run of inputs, and sends them last. That lets the sender hear
 * at once what the topology would refuse, and lets a node with nobody to sign put them in force.
 */
public final class SpecificationIntake {
  private final Backend backend;
  private final List<Input> held = new ArrayList<>();

  public SpecificationIntake(Backend backend) {
    this.backend = backend;
  }

  /** A command on a draft that names no person. */
  public static Command command(ProductSpecification seen, SpecificationState state, Instant now) {
    return Command.newBuilder()
        .setId(UUID.randomUUID().toString())
        .setRecordId("")
        .setTime(now.truncatedTo(ChronoUnit.MILLIS))
        .setAccount("")
        .setName("")
        .setSpecification(
            new SpecificationAction(
                seen.id(), seen.version(), SpecificationText.digest(seen), state, ""))
        .build();
  }

  /** Keeps the input if it is a specification, and tells whether it was. */
  public boolean hold(Input input) {
    return SpecificationInputs.isSpecification(input) && held.add(input);
  }

  /** Drops those that clash with the ledger's or with one another, and gives their rejections. */
  public List<Input> dropRefused() {
    if (held.isEmpty()) {
      return List.of();
    }
    backend.catchUp(Sealing.NONE);
    List<SpecificationRevision> known = backend.archive().specifications().all();
    List<ProductSpecification> accepted = new ArrayList<>();
    List<Input> rejections = new ArrayList<>();
    List<Input> given = List.copyOf(held);
    held.clear();
    for (Input input : given) {
      try {
        accepted.add(checked(SpecificationInputs.read(input), known, accepted));
        held.add(input);
      } catch (BadInputException e) {
        rejections.add(Rejections.of(input, e.reason()));
      }
    }
    return rejections;
  }

  /**
   * Publishes the rest as drafts, and returns once the archive has them.
   *
   * @param inForce whether to put them in force with no person's signature
   * @return each as it stands then; one that another sender has overtaken is left out
   */
  public List<SpecificationRevision> send(Publisher publisher, boolean inForce) {
    if (held.isEmpty()) {
      return List.of();
    }
    held.forEach(publisher::publish);
    publisher.flush();
    List<ProductSpecification> sent =
        held.stream().map(SpecificationInputs::read).distinct().toList();
    held.clear();
    if (inForce) {
      backend.submitAll(
          sent.stream()
              .map(one -> command(one, SpecificationState.IN_FORCE, Instant.now()))
              .toList());
    } else {
      backend.catchUp(Sealing.NONE);
    }
    return sent.stream()
        .flatMap(
            one ->
                backend.archive().specifications().find(one.id(), one.version()).stream()
                    .filter(stored -> stored.getContent().equals(SpecificationText.of(one))))
        .toList();
  }

  private static ProductSpecification checked(
      ProductSpecification draft,
      List<SpecificationRevision> known,
      List<ProductSpecification> accepted) {
    Optional<String> obstacle = SpecificationRegister.obstacle(draft, known);
    for (ProductSpecification other : accepted) {
      if (other.title().equals(draft.title()) && !other.equals(draft)) {
        throw new BadInputException(
            draft.title() + " was given twice, with other content; give each its own version");
      }
      obstacle =
          obstacle.or(
              () ->
                  Precedence.clash(draft, other)
                      .map(clash -> clash + "; give one of them another effective date"));
    }
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
    return draft;
  }
}
