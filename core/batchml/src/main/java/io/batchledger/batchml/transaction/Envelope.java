package io.batchledger.batchml.transaction;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a document says around its nouns.
 *
 * @param verb such as Process; Confirm for a ConfirmBOD; empty for a noun with no envelope
 * @param noun as the root's name has it, such as MaterialTestSpec
 * @param application the ApplicationArea, if there is one
 * @param order the verb's element in the DataArea, if there is one
 */
public record Envelope(
    String verb, String noun, @Nullable Element application, @Nullable Element order) {
  /** Reads the envelope of a valid V0600 root, whose nouns may be missing. */
  public static Envelope of(Element root) {
    Element area = root.child("DataArea");
    if (area == null) {
      return new Envelope("", root.name(), null, null);
    }
    Element order = area.children().get(0);
    return new Envelope(
        order.name(),
        root.name().substring(order.name().length()),
        root.child("ApplicationArea"),
        order);
  }

  /**
   * Any text is valid as a Sync's action code, so the schema does not catch a wrong one.
   *
   * @throws DocumentException unless a Sync has one action: Add, Change or Delete
   */
  public Action action() throws DocumentException {
    return switch (verb) {
      case "Get" -> Action.GET;
      case "", "Process", "Show" -> Action.ADD;
      case "Change" -> Action.CHANGE;
      case "Cancel" -> Action.CANCEL;
      case "Sync" -> syncAction();
      default -> Action.NONE;
    };
  }

  public String name() {
    return verb + noun;
  }

  /** The message's ID; empty if it has none. */
  public String bodId() {
    return field("BODID");
  }

  /** The system that says it sent the message; empty if none does. */
  public String sender() {
    return field("Sender", "LogicalID");
  }

  /** Always, OnError, Never, or empty. */
  public String confirmationCode() {
    return field("Sender", "ConfirmationCode");
  }

  /** The acknowledgeCode or responseCode: Always, OnError, or empty. */
  public String answerCode() {
    Map<String, String> codes = order == null ? Map.of() : order.attributes();
    return codes.getOrDefault("acknowledgeCode", codes.getOrDefault("responseCode", ""));
  }

  /** The reason that the message gives, or else its name. */
  public String reason() {
    String given =
        criteria("ChangeStatus")
            .flatMap(status -> status.children().stream())
            .filter(field -> Set.of("Description", "ReasonCode", "Reason").contains(field.name()))
            .map(field -> field.text().strip())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    return given.isEmpty() ? (name() + " " + bodId()).strip() + ", which gave no reason" : given;
  }

  private Action syncAction() throws DocumentException {
    Set<String> codes =
        criteria("ActionExpression")
            .map(expression -> expression.attributes().getOrDefault("actionCode", "").strip())
            .collect(Collectors.toCollection(TreeSet::new));
    String code = String.join(", ", codes);
    return switch (code.toLowerCase(Locale.ROOT)) {
      case "add" -> Action.ADD;
      case "change" -> Action.CHANGE;
      case "delete" -> Action.CANCEL;
      default -> {
        if (!codes.isEmpty()) {
          throw new DocumentException(
              0,
              "a Sync has one actionCode, Add, Change or Delete, and not " + Warning.quote(code));
        }
        yield Action.ADD;
      }
    };
  }

  private Stream<Element> criteria(String name) {
    return Stream.ofNullable(order)
        .flatMap(verbElement -> verbElement.children("ActionCriteria").stream())
        .flatMap(criteria -> criteria.children(name).stream());
  }

  private String field(String... path) {
    return application == null ? "" : requireNonNullElse(application.textAt(path), "").strip();
  }
}
