package io.batchledger.batchml.seal;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Splits each record of a document into its canonical header and entries, and hashes them in one
 * pass. What no hash covers could be changed freely, so it refuses whatever else a document may
 * hold: comments, a moved seal, or a wrapper that passes for the record.
 */
final class RecordScanner {
  private static final String RECORD = Container.NESTED_RECORD.element();
  private static final String SEAL = "ChangeIndication";
  private static final int MAX_BYTES = 32 << 20;
  private static final Pattern ENVELOPE =
      Pattern.compile("(Get|Show|Process|Acknowledge|Change|Respond|Cancel|Sync)" + RECORD);
  private static final Set<String> BEFORE_SEAL =
      Set.of(
          "ID",
          "EntryID",
          "ObjectType",
          "TimeStamp",
          "ExternalReference",
          "Description",
          "EquipmentScope",
          "PublishedDate",
          "CreationDate",
          "BatchID",
          "BatchProductionRecordSpec",
          "CampaignID");

  interface Listener {
    /** The buffer is reused for the next entry. */
    void entry(Container container, Utf8Buffer xml, byte[] leaf) throws IOException;

    void record(ScannedRecord record) throws IOException;
  }

  private final XMLStreamReader reader;
  private final Listener listener;
  private final MessageDigest sha = Sha256.digester();
  private final Canonicalizer header = new Canonicalizer();
  private final Canonicalizer entry = new Canonicalizer();

  private RecordScanner(XMLStreamReader reader, Listener listener) {
    this.reader = reader;
    this.listener = listener;
  }

  static void scan(InputStream in, Listener listener) throws IOException {
    try {
      new RecordScanner(Xml.reader(in), listener).document();
    } catch (XMLStreamException e) {
      throw DocumentException.of(e, 0);
    }
  }

  private void document() throws XMLStreamException, IOException {
    List<String> path = new ArrayList<>();
    boolean found = false;
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == DTD) {
        throw DocumentException.doctype(line());
      } else if (event == END_ELEMENT) {
        path.remove(path.size() - 1);
      } else if (event == START_ELEMENT && reader.getLocalName().equals(RECORD)) {
        checkPlace(path);
        record();
        found = true;
      } else if (event == START_ELEMENT) {
        path.add(name());
      }
    }
    if (!found) {
      throw new DocumentException(0, "holds no BatchProductionRecord");
    }
  }

  private void checkPlace(List<String> path) throws DocumentException {
    if (name().isEmpty()) {
      throw refusal("this record is not in the V0600 namespace, so it cannot carry a seal");
    }
    boolean enveloped =
        path.size() == 2
            && ENVELOPE.matcher(path.get(0)).matches()
            && path.get(1).equals("DataArea");
    if (!path.isEmpty() && !enveloped) {
      throw refusal(
          "a record must be the root, or stand in the DataArea of a transaction such as a Show");
    }
  }

  private void record() throws XMLStreamException, IOException {
    int line = line();
    List<ScannedRecord.Tree> trees = new ArrayList<>();
    String indication = null;
    boolean pastSealsPlace = false;
    Container container = null;
    header.reset();
    header.start(reader);
    while (nextChild(header)) {
      if (container == Container.NESTED_RECORD) {
        throw refusal("nothing may follow the nested record");
      }
      String name = name();
      container = Container.named(name);
      boolean isSeal = name.equals(SEAL);
      if (isSeal ? pastSealsPlace : indication != null && BEFORE_SEAL.contains(name)) {
        throw refusal("ChangeIndication is repeated or was moved");
      }
      pastSealsPlace |= !BEFORE_SEAL.contains(name);
      if (isSeal) {
        header.omitChild();
        indication = indication();
      } else if (container == null) {
        copy(header);
      } else {
        trees.add(container(container));
      }
    }
    header.end(reader);
    listener.record(
        new ScannedRecord(line, header.out().toBytes(), requireNonNullElse(indication, ""), trees));
  }

  private ScannedRecord.Tree container(Container container) throws XMLStreamException, IOException {
    MerkleTree tree = new MerkleTree();
    if (container == Container.NESTED_RECORD) {
      entry(container, tree);
    } else {
      header.start(reader);
      while (nextChild(header)) {
        entry(container, tree);
      }
      header.end(reader);
    }
    return new ScannedRecord.Tree(container, tree);
  }

  private void entry(Container container, MerkleTree tree) throws XMLStreamException, IOException {
    header.omitChild();
    entry.reset();
    copy(entry);
    sha.update((byte) 0);
    sha.update(entry.out().array(), 0, entry.out().length());
    byte[] leaf = sha.digest();
    tree.addLeafHash(leaf);
    listener.entry(container, entry.out(), leaf);
  }

  private String indication() throws XMLStreamException, IOException {
    StringBuilder text = new StringBuilder();
    boolean plain = reader.getAttributeCount() == 0;
    for (int event = reader.next(); plain && event != END_ELEMENT; event = reader.next()) {
      plain = isText(event) && text.append(reader.getText()).length() < 4096;
    }
    if (!plain) {
      throw refusal("ChangeIndication holds more than one line of text");
    }
    return text.toString();
  }

  private void copy(Canonicalizer into) throws XMLStreamException, IOException {
    into.start(reader);
    while (nextChild(into)) {
      copy(into);
    }
    into.end(reader);
  }

  /** Passes text on until the next tag, and tells whether that one opens a child. */
  private boolean nextChild(Canonicalizer into) throws XMLStreamException, IOException {
    while (true) {
      if (into.out().length() > MAX_BYTES) {
        throw refusal("an entry or the header passes the limit of 32 MiB");
      }
      int event = reader.next();
      if (event == START_ELEMENT || event == END_ELEMENT) {
        return event == START_ELEMENT;
      }
      if (!isText(event)) {
        throw refusal("the record holds a comment or processing instruction, which no seal covers");
      }
      into.text(reader);
    }
  }

  private static boolean isText(int event) {
    return event == CHARACTERS || event == SPACE || event == CDATA;
  }

  /** The local name, or nothing for an element of another namespace. */
  private String name() {
    return Element.NAMESPACE.equals(reader.getNamespaceURI()) ? reader.getLocalName() : "";
  }

  private int line() {
    return reader.getLocation().getLineNumber();
  }

  private DocumentException refusal(String reason) {
    return new DocumentException(line(), reason);
  }
}
