package io.batchledger.server.transaction;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.Page;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.transaction.Envelope;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.ingest.b2mml.NounInputs;
import io.batchledger.ingest.b2mml.Originals;
import io.batchledger.ingest.b2mml.Outline;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.Source;
import io.batchledger.node.Backend;
import io.batchledger.publish.Publisher;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that has been read once, and found to be B2MML.
 *
 * @param account the account or token that the server authenticated
 */
record Request(Source source, Outline outline, @Nullable String account) {
  /** What publishes inputs into an {@link Output}. */
  interface Sending {
    void into(Output out) throws IOException;
  }

  Envelope envelope() {
    return outline.envelope();
  }

  @Nullable String site() {
    return source.options().get(Option.SITE);
  }

  /** Who acted, as the record will say. An authenticated name outranks what the message claims. */
  String actor() {
    return account != null
        ? account
        : envelope().sender().isEmpty() ? "B2MML" : envelope().sender();
  }

  /** What was repaired in the document, if any of it was a fault. */
  List<String> repairs() {
    return outline.warnings().stream().filter(Warning::fault).map(Warning::toString).toList();
  }

  /** The nouns, whole, under the catalog's names. */
  List<Element> nouns() throws IOException {
    try (InputStream in = source.open()) {
      return Document.read(in).nouns().stream()
          .map(noun -> Fields.renamed(noun, NounInputs.fullName(noun.name())))
          .toList();
    }
  }

  /**
   * Publishes the original and the inputs, and returns once the archive has them and their
   * versions.
   */
  void publish(Backend backend, Sending sending) throws IOException {
    Publisher publisher = backend.publisher();
    Output out =
        new Output(
            source,
            input -> {
              requireNonNull(input.getOrigin()).setSender(account);
              publisher.publish(input);
            });
    Originals.publish(source, out);
    sending.into(out);
    out.finish();
    publisher.flush();
    backend.catchUp(publisher.touched());
  }

  /** Why parts of this request were rejected since that time, for one record or for any. */
  List<String> rejections(Backend backend, @Nullable String recordId, Instant since) {
    // The time is that of whichever server ran the topology, so it gets some slack.
    return Page.all(
            cursor ->
                backend
                    .archive()
                    .rejected()
                    .list(recordId, since.minusSeconds(60), true, cursor, 200))
        .limit(10_000)
        .filter(rejection -> rejection.getSource().equals(source.name()))
        .map(Request::describe)
        .limit(100)
        .toList();
  }

  static String describe(Rejection rejection) {
    return (rejection.getLine() == null ? "" : "line " + rejection.getLine() + ": ")
        + rejection.getReason();
  }
}
