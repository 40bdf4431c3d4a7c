package io.batchledger.server.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.transaction.Envelope;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.server.http.Responses;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Builds the documents that answer one request. */
final class Replies {
  private static final int REASONS = 100;

  private final @Nullable Envelope request;

  /** The request is null if it could not be read. */
  Replies(@Nullable Envelope request) {
    this.request = request;
  }

  /** A ConfirmBOD for a request that was not carried out at all. */
  Answer refusal(int status, String cause) {
    return Answer.of(
        status,
        true,
        confirmation(List.of(Outcome.rejected("", Element.named("BOD").build(), List.of(cause)))));
  }

  /** A Show needs a noun, so a ConfirmBOD says that there is none. */
  Answer nothingFound() {
    Outcome none =
        new Outcome(
            Outcome.Code.ACCEPTED,
            "",
            Element.named("BOD").build(),
            List.of("nothing matches the request"));
    return Answer.of(200, false, confirmation(List.of(none)));
  }

  /**
   * The Acknowledge, Respond or ConfirmBOD, unless the sender asked for none. A failure is always
   * answered.
   */
  Answer report(List<Outcome> outcomes) {
    Envelope asked = requireNonNull(request);
    boolean rejected =
        outcomes.stream().anyMatch(outcome -> outcome.code() == Outcome.Code.REJECTED);
    boolean smooth = outcomes.stream().allMatch(outcome -> outcome.code() == Outcome.Code.ACCEPTED);
    String verb = Map.of("Process", "Acknowledge", "Change", "Respond").get(asked.verb());
    if (verb != null && !(smooth && asked.answerCode().equals("OnError"))) {
      List<Element> nouns =
          outcomes.stream().map(outcome -> Fields.renamed(outcome.noun(), asked.noun())).toList();
      return Answer.of(200, rejected, envelope(verb, verb + asked.noun(), outcomes, nouns));
    }
    String wish = asked.confirmationCode();
    boolean wanted = wish.equals("Always") || (verb == null && wish.isEmpty());
    return smooth && !wanted ? Answer.none() : Answer.of(200, rejected, confirmation(outcomes));
  }

  /** Streams a Show. Each body writes one noun, with no XML declaration. */
  Answer show(Iterator<Responses.Body> nouns) {
    if (!nouns.hasNext()) {
      return nothingFound();
    }
    String name = "Show" + requireNonNull(request).noun();
    return new Answer(
        200,
        false,
        out -> {
          StringBuilder head = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
          head.append("<" + name + " xmlns=\"" + Element.NAMESPACE + "\" releaseID=\"V0600\">\n");
          Canonical.append(application(), head);
          Canonical.append(order("Show", List.of()), head.append("\n<DataArea>\n"));
          out.write(head.append('\n').toString().getBytes(UTF_8));
          while (nouns.hasNext()) {
            nouns.next().writeTo(out);
          }
          out.write(("</DataArea>\n</" + name + ">\n").getBytes(UTF_8));
        });
  }

  private Element confirmation(List<Outcome> outcomes) {
    Element.Builder bod = Element.named("BOD").add(original());
    for (Outcome outcome : outcomes) {
      bod.text(
          "Description",
          (outcome.id() + " " + outcome.code().text).strip()
              + (outcome.reasons().isEmpty() ? "" : ": " + outcome.reasons().get(0)));
    }
    return envelope("Confirm", "ConfirmBOD", outcomes, List.of(bod.build()));
  }

  private Element envelope(String verb, String name, List<Outcome> outcomes, List<Element> nouns) {
    Element data = Element.named("DataArea").add(order(verb, outcomes)).addAll(nouns).build();
    Map<String, String> release = verb.equals("Confirm") ? Map.of() : Map.of("releaseID", "V0600");
    return Document.arranged(new Element(name, release, "", List.of(application(), data), false));
  }

  private Element order(String verb, List<Outcome> outcomes) {
    return Element.named(verb)
        .add(original())
        .addAll(outcomes.stream().map(Replies::criteria).toList())
        .build();
  }

  private @Nullable Element original() {
    Element application = request == null ? null : request.application();
    return application == null ? null : Fields.renamed(application, "OriginalApplicationArea");
  }

  private static Element criteria(Outcome outcome) {
    Element.Builder criteria =
        Element.named("ResponseCriteria")
            .add(
                new Element(
                    "ResponseExpression",
                    Map.of("actionCode", outcome.code().text),
                    outcome.id(),
                    List.of(),
                    false));
    List<String> reasons = outcome.reasons().stream().limit(REASONS).toList();
    if (!reasons.isEmpty()) {
      criteria.add(
          Element.named("ChangeStatus")
              .text("Description", reasons.get(0))
              .texts("Reason", reasons.subList(1, reasons.size()))
              .build());
    }
    return criteria.build();
  }

  private static Element application() {
    return Element.named("ApplicationArea")
        .add(Element.named("Sender").text("LogicalID", "BatchLedger").build())
        .time("CreationDateTime", Instant.ofEpochMilli(System.currentTimeMillis()))
        .text("BODID", UUID.randomUUID().toString())
        .build();
  }
}
