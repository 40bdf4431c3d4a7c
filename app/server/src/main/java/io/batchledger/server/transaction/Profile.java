package io.batchledger.server.transaction;

import io.batchledger.batchml.grammar.Grammar;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Items;
import io.batchledger.ingest.b2mml.NounInputs;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The TransactionProfile: every verb and noun that this server takes. */
final class Profile {
  private static final List<String> VERBS =
      List.of("GET", "PROCESS", "CHANGE", "CANCEL", "SYNC ADD", "SYNC CHANGE", "SYNC DELETE");
  private static final String RECORD = Container.NESTED_RECORD.element();

  private Profile() {}

  static Element element() {
    Element.Builder profile = Element.named("TransactionProfile").text("ID", "BatchLedger");
    for (String noun : Grammar.nouns()) {
      if (noun.equals(RECORD) || Items.takes(NounInputs.fullName(noun))) {
        VERBS.forEach(verb -> profile.add(action(verb, noun)));
      }
    }
    return released(
        profile.add(action("GET", "TransactionProfile")).add(action("CONFIRM", "ConfirmBOD")));
  }

  private static Element action(String verb, String noun) {
    boolean reads = verb.equals("GET");
    boolean confirms = verb.equals("CONFIRM");
    boolean cancels = verb.equals("CANCEL") || verb.equals("SYNC DELETE");
    boolean parts = (reads || cancels) && !Set.of(RECORD, "TransactionProfile").contains(noun);
    return released(
        Element.named("SupportedAction")
            .text("TransactionVerb", verb)
            .add(code(noun))
            .text("InformationUser", "false")
            .text("InformationProvider", String.valueOf(reads))
            .text("InformationSender", String.valueOf(confirms))
            .text("InformationReceiver", String.valueOf(!reads && !confirms))
            .text(
                "ObjectWildcardSupported", String.valueOf(parts || (reads && noun.equals(RECORD))))
            .text("PropertyWildcardSupported", String.valueOf(parts)));
  }

  /**
   * A noun that V0600 has no code for goes in capitals, as the general recipe specification asks.
   */
  private static Element code(String noun) {
    String capitals =
        noun.replaceFirst("TestSpec(ification)?$", "Test")
            .replace("WorkflowSpecificationInformation", "WorkflowInformation")
            .toUpperCase(Locale.ROOT);
    Set<String> codes = Grammar.values("TransactionNoun");
    return Element.code(
        "TransactionNoun",
        codes.stream()
            .filter(code -> code.replace(" ", "").equals(capitals))
            .findFirst()
            .orElse(capitals),
        codes);
  }

  private static Element released(Element.Builder builder) {
    Element element = builder.build();
    return new Element(element.name(), Map.of("releaseID", "V0600"), "", element.children(), false);
  }
}
