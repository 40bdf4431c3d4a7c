package io.batchledger.server.transaction;

import io.batchledger.batchml.xml.Element;
import java.util.List;
import java.util.stream.Stream;

/**
 * What came of one noun of a request.
 *
 * @param id the ID that it has here
 * @param noun what the answer shows of it
 */
record Outcome(Code code, String id, Element noun, List<String> reasons) {
  /** The action codes of an answer. */
  enum Code {
    ACCEPTED("Accepted"),
    /** Carried out, but not exactly as it was sent. */
    MODIFIED("Modified"),
    REJECTED("Rejected");

    final String text;

    Code(String text) {
      this.text = text;
    }
  }

  static Outcome accepted(String id, Element noun) {
    return new Outcome(Code.ACCEPTED, id, noun, List.of());
  }

  static Outcome rejected(String id, Element noun, List<String> reasons) {
    return new Outcome(Code.REJECTED, id, noun, reasons);
  }

  /** This outcome with things that were done otherwise than asked, if there are any. */
  Outcome modified(List<String> deviations) {
    return deviations.isEmpty() || code == Code.REJECTED
        ? this
        : new Outcome(
            Code.MODIFIED, id, noun, Stream.concat(reasons.stream(), deviations.stream()).toList());
  }
}
