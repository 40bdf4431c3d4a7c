package io.batchledger.server.transaction;

import io.batchledger.batchml.grammar.RecordJson;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.server.api.InputRoutes;
import io.batchledger.server.api.RecordFormat;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** {@code POST /api/v1/b2mml}. */
public final class TransactionRoutes {
  public static final String PATH = "/api/v1/b2mml";

  /**
   * The header that tells a client, without its reading the body, whether anything was rejected.
   */
  public static final String RESULT = "B2MML-Result";

  /** A record as JSON, for clients that do not want XML. */
  public static final RecordFormat JSON =
      new RecordFormat("application/json", "json", RecordJson::write);

  private static final String XML = "application/xml";

  private final Transactions transactions;
  private final Guard guard;
  private final Path spool;

  /**
   * Only the body tells whether a request reads or writes, so the guard is asked again for a write.
   */
  public TransactionRoutes(Transactions transactions, Guard guard, Path spool) {
    this.transactions = transactions;
    this.guard = guard;
    this.spool = spool;
  }

  public void addTo(Routes routes) {
    routes
        .post(
            PATH,
            Access.READ,
            "Carries out a B2MML transaction. Any verb but Get needs the right to publish.")
        .query("site", "The site whose catalog is meant, and whose batches.")
        .query("zone", "The zone of a record's times that name none.")
        .query("batch", "The batch whose record also gets a noun that has no envelope.")
        .query("close", "`true` to end the batches that the message adds to.")
        .body(XML)
        .answers(
            200,
            "The Show, Acknowledge, Respond or ConfirmBOD. Its action codes say what was rejected.",
            XML)
        .answers(204, "Carried out, and the message asked for no answer.")
        .answers(400, "A ConfirmBOD: not well-formed, not B2MML, a DOCTYPE, or past a limit.", XML)
        .answers(409, "A ConfirmBOD: another message with this BODID is being carried out.", XML)
        .answers(413, "A ConfirmBOD: the body is larger than 2 GiB.", XML)
        .answers(422, "A ConfirmBOD: the message asks nothing that this server can do.", XML)
        .handle(this::receive);
  }

  private void receive(Context request) throws IOException {
    Path body = Files.createTempFile(spool, "b2mml", null);
    Answer answer;
    try {
      Source document = document(request, body);
      answer =
          transactions.answer(
              document, Guard.sender(request), () -> guard.check(request, Access.PUBLISH));
    } catch (RefusedException e) {
      answer = new Replies(null).refusal(400, e.reason());
    } catch (Problem e) {
      answer = new Replies(null).refusal(e.status(), String.valueOf(e.getMessage()));
    } finally {
      Files.deleteIfExists(body);
    }
    request.status(answer.status()).header(RESULT, answer.rejected() ? "Rejected" : "Accepted");
    Responses.stream(request, XML, answer.body());
  }

  private static Source document(Context request, Path file) throws IOException {
    Options options = Mapping.ofQuery(request.queryParamMap()).forFile("b2mml");
    InputRoutes.save(request, file);
    // The name tells this message's rejections from those of others.
    return Source.of(file, Files.size(file), "b2mml-" + UUID.randomUUID() + ".xml", options);
  }
}
