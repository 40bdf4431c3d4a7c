package io.batchledger.ingest.delivery;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.transaction.Action;
import io.batchledger.batchml.transaction.Envelope;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.b2mml.Outline;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Source;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A file with a Get, Change, Cancel or the like. What it does depends on what the archive holds, so
 * it goes whole to a node, and not as inputs.
 */
public final class TransactionFile {
  private static final Pattern ENVELOPE =
      Pattern.compile("<([\\w.-]+:)?(Get|Change|Cancel|Sync|Process\\w+Library)\\w*\\s");
  private static final int HEAD_BYTES = 16 << 10;

  private final Path file;
  private final Source source;
  private final Envelope envelope;

  /** Has a transaction carried out, behind all inputs sent so far. */
  public interface Receiver {
    /** Gives the answer's document, or nothing where none was asked for. */
    InputStream carryOut(TransactionFile transaction) throws IOException;
  }

  private TransactionFile(Path file, Source source, Envelope envelope) {
    this.file = file;
    this.source = source;
    this.envelope = envelope;
  }

  /** Empty for any other file, and for one that cannot be read: the usual reader says why. */
  public static Optional<TransactionFile> of(Path file, String name, Mapping mapping)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zero bytes, the markup of UTF-16 reads as that of any other encoding.
      String head =
          new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      if (!ENVELOPE.matcher(head).find()) {
        return Optional.empty();
      }
      Outline outline = Outline.of(ByteSource.of(file));
      return outline.needsArchive()
          ? Optional.of(
              new TransactionFile(
                  file,
                  Source.of(file, Files.size(file), name, mapping.forFile(name)),
                  outline.envelope()))
          : Optional.empty();
    } catch (DocumentException e) {
      return Optional.empty();
    }
  }

  /**
   * Sends it, and tells what came of each noun. The answer to a Get goes to standard output.
   *
   * @return the exit code
   */
  public int send(Receiver receiver, PrintWriter err) throws IOException {
    err.println(printable(source.name() + ": B2MML " + envelope.name()));
    try (InputStream answer = receiver.carryOut(this)) {
      if (envelope.action() == Action.GET) {
        answer.transferTo(System.out);
        return 0;
      }
      byte[] xml = answer.readAllBytes();
      Element order = xml.length == 0 ? null : Envelope.of(Document.read(xml).root()).order();
      int exit = 0;
      for (Element criteria :
          order == null ? List.<Element>of() : order.children("ResponseCriteria")) {
        Element expression = requireNonNull(criteria.child("ResponseExpression"));
        String code = expression.attributes().getOrDefault("actionCode", "");
        String reason = criteria.textAt("ChangeStatus", "Description");
        err.println(
            printable(
                "  "
                    + (code + " " + expression.text()).strip()
                    + (reason == null ? "" : ": " + reason)));
        exit = code.equals("Rejected") ? Failure.FAILED : exit;
      }
      return exit;
    }
  }

  /** The file, as the body of a POST to {@link #route}. */
  public Path file() {
    return file;
  }

  public Source source() {
    return source;
  }

  public String route() {
    Options options = source.options();
    return ApiClient.query(
        "/api/v1/b2mml", "site", options.get(Option.SITE), "zone", options.get(Option.ZONE));
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
