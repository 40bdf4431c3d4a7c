package io.batchledger.ingest.source;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Closing;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Point;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.Series;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a reader reads: checks each input, gives it its origin and the {@code site} option,
 * and keeps the file's account.
 */
public final class Output {
  private final String name;
  private final Supplier<List<String>> sourceFacts;
  private final Consumer<Input> sink;
  private final String upload;
  private final @Nullable String site;
  private final boolean closing;
  private final Set<String> facts = new LinkedHashSet<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final Set<String> kinds = new LinkedHashSet<>();
  private final Set<Batch> toClose = new LinkedHashSet<>();
  private final List<Rejection> firstRejections = new ArrayList<>();
  private final List<Proposal> tables = new ArrayList<>();
  private long inputs;
  private long readings;
  private long rejected;

  private record Batch(@Nullable String site, String id) {}

  public Output(Source source, Consumer<Input> sink) {
    this(
        source.name(),
        Sha256.hex(source.digest() + source.options()).substring(0, 32),
        source.options(),
        source::facts,
        sink);
  }

  /** For what a live source has fetched, which is no file. */
  public Output(Origin origin, Options options, Consumer<Input> sink) {
    this(origin.getName(), requireNonNull(origin.getUpload()), options, List::of, sink);
  }

  private Output(
      String name,
      String upload,
      Options options,
      Supplier<List<String>> sourceFacts,
      Consumer<Input> sink) {
    this.name = name;
    this.upload = upload;
    this.sourceFacts = sourceFacts;
    this.sink = sink;
    site = options.get(Option.SITE);
    closing = options.close();
  }

  /** Says what the file was taken for, such as {@code "a batch event journal"}. */
  public void kind(String kind) {
    kinds.add(kind);
  }

  /** Adds a table, with the role of each of its columns, to the account. */
  public void table(Proposal table) {
    tables.add(table);
  }

  /** Adds a phrase to the account, once. */
  public void note(String fact) {
    if (facts.size() < 200) {
      facts.add(fact);
    }
  }

  /** Counts something for the account, which then says {@code "what: 12"}. */
  public void count(String what, long more) {
    counts.merge(what, more, Long::sum);
  }

  /**
   * Sends an input, or its rejection if it breaks the input rules. An origin that it has is kept.
   *
   * @param line where it stands in the file, or 0
   */
  public void send(long line, Input input) {
    if (input.getOrigin() == null) {
      input.setOrigin(origin(line));
    }
    if (input.getSite() == null) {
      input.setSite(site);
    }
    try {
      InputRules.check(input);
    } catch (BadInputException e) {
      pass(Rejections.of(input, e.reason()));
      return;
    }
    if (closing && input.getBatchId() != null && input.getRejection() == null) {
      toClose.add(new Batch(input.getSite(), input.getBatchId()));
    }
    pass(input);
  }

  /** Reports what could not be read. With a batch, its record gets a notice. */
  public void reject(long line, String value, String reason, @Nullable String batchId) {
    reject(line, value, reason, null, batchId);
  }

  public void reject(
      long line, String value, String reason, @Nullable String ownSite, @Nullable String batchId) {
    pass(Rejections.of(origin(line), value, reason, ownSite != null ? ownSite : site, batchId));
  }

  /** Closes the batches if that was asked for, and gives the account. */
  public Summary finish() {
    for (Batch batch : toClose) {
      Input input = new Input();
      input.setBatchId(batch.id());
      input.setSite(batch.site());
      input.setClose(new Closing(null, null));
      input.setOrigin(origin(0));
      pass(input);
    }
    if (closing) {
      count("batches closed", toClose.size());
    }
    List<String> all = new ArrayList<>(sourceFacts.get());
    all.addAll(facts);
    counts.forEach((what, n) -> all.add(String.format(Locale.ROOT, "%s: %,d", what, n)));
    return new Summary(
        name,
        String.join(" and ", kinds),
        all,
        tables,
        inputs,
        readings,
        rejected,
        firstRejections,
        upload);
  }

  private void pass(Input input) {
    if (input.getRejection() != null) {
      if (rejected++ < Summary.REJECTIONS_KEPT) {
        firstRejections.add(input.getRejection());
      }
    } else {
      inputs++;
      readings += input.getSeries() == null ? 0 : readingsIn(input.getSeries());
    }
    sink.accept(input);
  }

  /** The mark of a logging gap is no reading. */
  private static int readingsIn(Series series) {
    int count = 0;
    for (Point point : series.getPoints()) {
      count += point.getQuality() != null && point.getQuality().startsWith("Gap") ? 0 : 1;
    }
    return count;
  }

  private Origin origin(long line) {
    return new Origin(name, line > 0 ? line : null, upload, null);
  }
}
