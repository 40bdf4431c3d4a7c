package io.batchledger.server.transaction;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.server.http.Responses;

/**
 * The answer to a transaction.
 *
 * @param status the HTTP status; 204 where the sender asked for no answer
 * @param rejected whether any part of the request was not carried out
 */
public record Answer(int status, boolean rejected, Responses.Body body) {
  static Answer of(int status, boolean rejected, Element document) {
    return new Answer(status, rejected, out -> Document.write(document, out));
  }

  static Answer none() {
    return new Answer(204, false, out -> {});
  }
}
