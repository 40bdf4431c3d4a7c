package io.batchledger.server.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.avro.Rejection;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.source.Bounded;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.specification.FileSpecifications;
import io.batchledger.ingest.units.TagBatches;
import io.batchledger.input.Rejections;
import io.batchledger.node.Backend;
import io.batchledger.node.SpecificationIntake;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Route;
import io.batchledger.server.http.Routes;
import io.batchledger.server.upload.UploadImpact;
import io.batchledger.server.upload.UploadOutcome;
import io.javalin.http.Context;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes files and JSON Lines. */
public final class InputRoutes {
  private static final List<String> OWN_PARAMETERS = List.of("name", "dryRun", "wait", "seal");

  private final Backend backend;
  private final Path spool;
  private final BooleanSupplier hasAccounts;

  /**
   * Readers go over a file more than once, so each body is kept in {@code spool} meanwhile.
   *
   * @param hasAccounts whether anyone could sign a specification; if not, it is in force at once
   */
  public InputRoutes(Backend backend, Path spool, BooleanSupplier hasAccounts) {
    this.hasAccounts = hasAccounts;
    this.backend = backend;
    this.spool = spool;
  }

  public void addTo(Routes routes) {
    Route route =
        routes.post(
            "/api/v1/inputs",
            Access.PUBLISH,
            "Publishes a file of any known format, and answers once Kafka has it.");
    for (Option option : Option.values()) {
      route.query(option.key(), "As the option --" + option.key() + " of `bpr ingest`.");
    }
    route
        .query("column", "The role of a column, as in `Tank=equipmentId`. May be repeated.")
        .query("mapping", "The text of a mapping file.")
        .query("name", "What to call the file in messages, and what a mapping's patterns match.")
        .query("dryRun", "`true` to publish nothing, and to see the first inputs.")
        .query(
            "wait",
            "`true` to answer only once the records that the file touched are sealed and archived.")
        .query("seal", "With `wait`: `touched` (the default), `all` or `none`.")
        .body("application/octet-stream")
        .answers(
            200,
            "What the file was taken for. All but the rejected lines are stored.",
            Upload.class)
        .answers(413, "The body is larger than 2 GiB.", Problem.MEDIA_TYPE)
        .answers(
            422,
            "The file cannot be read without guessing. The detail names the option to add. `doubt` has the same as `problem`, `column`, `option` and `choices`, and `table` has the columns.",
            Problem.MEDIA_TYPE)
        .handle(this::receive);
  }

  private void receive(Context request) throws IOException {
    Mapping mapping = mapping(request);
    boolean dryRun = Requests.flag(request, "dryRun");
    boolean wait = Requests.flag(request, "wait");
    Sealing asked = sealing(request, wait);
    String name =
        Rejections.shorten(requireNonNullElse(Requests.text(request, "name"), "upload"), 1000);
    String sender = Guard.sender(request);
    Publisher publisher = backend.publisher().bundlingSession();
    Upload.Tally tally = new Upload.Tally(dryRun);
    SpecificationIntake specifications = new SpecificationIntake(backend);
    UploadImpact impact = new UploadImpact(backend.archive());
    UploadOutcome outcome = new UploadOutcome(backend.archive());
    TagBatches batches = new TagBatches();
    Consumer<Input> sink =
        input -> {
          requireNonNull(input.getOrigin()).setSender(sender);
          tally.add(input);
          if (dryRun || wait) {
            (dryRun ? impact : outcome).accept(input);
          }
          if (!specifications.hold(input) && !dryRun) {
            publisher.publish(input);
          }
        };
    Path body = Files.createTempFile(spool, "upload", null);
    try {
      save(request, body);
      Summary summary =
          Ingest.read(body, name, mapping, sink.andThen(batches.observer(mapping.forFile(name))));
      List<String> units = followUnits(batches, sink, publisher);
      List<Input> refused = specifications.dropRefused();
      refuseWholeFile(summary, refused);
      refused.forEach(tally::addLate);
      if (!dryRun) {
        refused.forEach(publisher::publish);
        specifications.send(publisher, !hasAccounts.getAsBoolean()).forEach(tally::add);
        publisher.flush();
        if (wait) {
          SealingOrRefusal.await(backend, asked != null ? asked : publisher.touched());
        }
      }
      request.json(
          tally.finish(
              summary,
              mapping,
              units,
              dryRun ? impact.finish(summary.upload()) : null,
              wait && !dryRun ? outcome.finish(summary) : null));
    } catch (RefusedException e) {
      request.status(422).json(UploadRefusal.of(e, request.path())).contentType(Problem.MEDIA_TYPE);
    } finally {
      Files.deleteIfExists(body);
    }
  }

  /**
   * Sends the events that a file's control tags give. Two files that came together take turns, or
   * neither would know of the other.
   */
  private List<String> followUnits(TagBatches batches, Consumer<Input> sink, Publisher publisher) {
    List<String> account = new ArrayList<>();
    if (batches.hasNews()) {
      synchronized (this) {
        account.addAll(batches.send(new PublisherRoutes(backend), sink));
        publisher.flush();
      }
    }
    account.addAll(batches.missing());
    return account;
  }

  /** A file of specifications is taken whole or not at all. */
  private static void refuseWholeFile(Summary summary, List<Input> refused) {
    if (!refused.isEmpty() && summary.kind().equals(FileSpecifications.KIND)) {
      Rejection first = requireNonNull(refused.get(0).getRejection());
      throw new RefusedException(requireNonNullElse(first.getLine(), 0L), first.getReason())
          .in(first.getSource());
    }
  }

  private static Mapping mapping(Context request) {
    Map<String, List<String>> options = new HashMap<>(request.queryParamMap());
    OWN_PARAMETERS.forEach(options::remove);
    options.remove("");
    try {
      return Mapping.ofQuery(options);
    } catch (RefusedException e) {
      throw new Problem(400, e.reason());
    }
  }

  /** Null stands for the records that the file touches. */
  private static @Nullable Sealing sealing(Context request, boolean wait) {
    String seal = Requests.text(request, "seal");
    if (seal != null && !wait) {
      throw new Problem(400, "seal needs wait=true");
    }
    return switch (requireNonNullElse(seal, "touched")) {
      case "touched" -> null;
      case "all" -> Sealing.ALL;
      case "none" -> Sealing.NONE;
      default -> throw new Problem(400, "seal must be touched, all or none, not '" + seal + "'");
    };
  }

  /** Keeps a request's body in a file, or throws a {@link Problem}. */
  public static void save(Context request, Path file) throws IOException {
    Problem tooLarge = new Problem(413, "an upload may be at most 2 GiB: split the file");
    if (request.req().getContentLengthLong() > Source.MAX_BYTES) {
      throw tooLarge;
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      if (new Bounded(request.req().getInputStream(), Source.MAX_BYTES + 1, () -> {})
              .transferTo(out)
          > Source.MAX_BYTES) {
        throw tooLarge;
      }
    } catch (EOFException e) {
      throw new Problem(400, "the body broke off, and none of it was stored");
    } catch (IOException e) {
      throw new Problem(
          503, "the body could not be received, and none of it was stored: " + e.getMessage());
    }
  }
}
