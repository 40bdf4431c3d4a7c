package io.batchledger.server.transaction;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.transaction.Action;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Items;
import io.batchledger.ingest.b2mml.NounInputs;
import io.batchledger.ingest.b2mml.Outline;
import io.batchledger.ingest.source.Source;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Responses;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries out B2MML transactions, whether they come over HTTP or from files. Safe for many threads.
 */
public final class Transactions {
  private final Backend backend;
  private final Map<String, NounSource> sources;
  private final AnsweredMessages answered;

  /** An edit of the catalog reads what it then replaces, so edits take turns. */
  private final Object catalogTurn = new Object();

  /** The sources go by the name of their noun. */
  public Transactions(Backend backend, Map<String, NounSource> sources) {
    this.backend = backend;
    this.sources = Map.copyOf(sources);
    this.answered = new AnsweredMessages(backend.accounts());
  }

  /**
   * Answers a document, also one that cannot be read. The answer's body does not need the document.
   *
   * @param account who was authenticated, if anyone
   * @param beforeWriting runs before anything is changed, and may throw to forbid it
   */
  public Answer answer(Source document, @Nullable String account, Runnable beforeWriting)
      throws IOException {
    Replies replies = new Replies(null);
    try {
      Request request = new Request(document, Outline.of(document::open), account);
      replies = new Replies(request.envelope());
      Action action = request.envelope().action();
      String noun = request.envelope().noun();
      if (action == Action.GET && noun.equals("TransactionProfile")) {
        return show(replies, noun, List.of(Profile.element()));
      }
      if (action == Action.NONE
          || !(request.outline().isAboutRecords() || Items.takes(NounInputs.fullName(noun)))) {
        return replies.refusal(
            422,
            "a "
                + request.envelope().name()
                + " asks nothing that this server can do; GetTransactionProfile lists what it takes");
      }
      if (action != Action.GET) {
        beforeWriting.run();
        return answered.once(request, () -> carryOut(request, action));
      }
      return request.outline().isAboutRecords()
          ? replies.show(ShownRecords.of(backend.archive().records(), request.outline().records()))
          : show(replies, noun, new CatalogTransactions(backend, request).get(sources));
    } catch (DocumentException e) {
      return replies.refusal(400, String.valueOf(e.getMessage()));
    }
  }

  private AnsweredMessages.Done carryOut(Request request, Action action) throws IOException {
    List<Outcome> outcomes =
        request.outline().isAboutRecords()
            ? onRecords(request, action)
            : onCatalog(request, action);
    return new AnsweredMessages.Done(
        new Replies(request.envelope()).report(outcomes),
        outcomes.stream().anyMatch(outcome -> outcome.code() != Outcome.Code.REJECTED));
  }

  private List<Outcome> onRecords(Request request, Action action) throws IOException {
    RecordTransactions records = new RecordTransactions(backend, request);
    return switch (action) {
      case CHANGE -> records.change();
      case CANCEL -> records.cancel();
      default -> records.add();
    };
  }

  private List<Outcome> onCatalog(Request request, Action action) throws IOException {
    CatalogTransactions catalog = new CatalogTransactions(backend, request);
    if (Set.of("", "Show").contains(request.envelope().verb())) {
      return catalog.load();
    }
    synchronized (catalogTurn) {
      return catalog.apply(action);
    }
  }

  private static Answer show(Replies replies, String name, List<Element> nouns) {
    return replies.show(
        nouns.stream()
            .<Responses.Body>map(
                noun ->
                    out ->
                        Document.write(
                            Fields.renamed(noun, name), new ShownRecords.PastFirstLine(out)))
            .iterator());
  }

  /** Carries out a file's transaction with no HTTP in between, and gives the answer. */
  public static InputStream carryOut(Source source, Backend node) throws IOException {
    Path answer = Files.createTempFile("bpr-answer", null);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(answer))) {
      node.catchUp(Sealing.NONE);
      new Transactions(node, Map.of()).answer(source, null, () -> {}).body().writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.delete(answer);
      throw e;
    }
    return Files.newInputStream(answer, StandardOpenOption.DELETE_ON_CLOSE);
  }
}
