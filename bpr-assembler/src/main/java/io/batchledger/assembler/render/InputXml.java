package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import io.batchledger.avro.XmlEntry;
import io.batchledger.batchml.grammar.EntryCheck;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.input.Limits;
import io.batchledger.wire.Fragments;

/**
 * Any input that makes one entry, as that entry. A result is given in the form of {@link
 * SampleXml#alone}.
 */
public final class InputXml {
  private InputXml() {}

  /**
   * The entry under the EntryID that the input gives it, or else one made of its time and content.
   */
  public static Entry entry(Input input) {
    if (input.getEntry() != null) {
      return ready(input.getEntry());
    }
    String id = InputRules.ownId(input);
    if (id == null) {
      Entry unnamed = entry("", input);
      String time =
          unnamed.time() == null
              ? ""
              : TimeText.text(unnamed.time()).replaceAll("[-:]|\\.\\d+", "") + "-";
      id = time + Sha256.hex(Canonical.bytes(unnamed.element())).substring(0, 20);
    }
    return entry(Ids.entry(input.getSource(), id), input);
  }

  /** The entry under a given EntryID. */
  public static Entry entry(String id, Input input) {
    String source = input.getSource();
    if (input.getEvent() != null) {
      return EventXml.entry(id, source, input.getEvent());
    } else if (input.getResult() != null) {
      return SampleXml.alone(id, input.getResult());
    } else if (input.getComment() != null) {
      return ManifestXml.comment(
          id, Ids.reference(source, input.getComment().getReference()), input.getComment());
    } else if (input.getQualification() != null) {
      return ManifestXml.qualification(
          id,
          Ids.reference(source, input.getQualification().getReference()),
          input.getQualification());
    } else if (input.getIdentification() != null) {
      return ManifestXml.identification(
          id,
          Ids.reference(source, input.getIdentification().getReference()),
          input.getIdentification());
    } else if (input.getDataSet() != null) {
      return DataSetXml.entry(id, input.getDataSet());
    }
    return ready(requireNonNull(input.getEntry(), "this kind of input makes no entry"));
  }

  private static Entry ready(XmlEntry given) {
    Container container = Container.named(given.getContainer());
    if (container == null) {
      throw new BadInputException(
          "'" + given.getContainer() + "' is not a container of a BatchProductionRecord");
    }
    Entry entry;
    try {
      entry = Entry.of(container, EntryCheck.parse(container, Fragments.bytes(given.getXml())));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the entry is not valid V0600: " + e.getMessage());
    }
    if (entry.id().isBlank()
        || entry.id().chars().anyMatch(c -> c < ' ')
        || entry.id().length() > 4 * Limits.ID_CHARACTERS
        || Ids.isOwn(entry.id())) {
      throw new BadInputException(
          "the EntryID is empty, too long, holds a control character, or is one of the product's own");
    }
    return entry;
  }
}
