package io.batchledger.ingest.b2mml;

import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Input;
import io.batchledger.avro.XmlEntry;
import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.Limits;
import io.batchledger.wire.Nanos;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Sends the entries of one document as inputs. */
final class EntryOutput {
  private final Source source;
  private final Output out;
  private final @Nullable ZoneId zone;

  EntryOutput(Source source, Output out) {
    this.source = source;
    this.out = out;
    this.zone = source.options().zone();
  }

  /** The node with its times in UTC. One with no zone stays as it is, unless the zone was given. */
  Element inUtc(Node node) {
    return node.toElement(
        text -> {
          if (text.length() == 20 && text.endsWith("Z")) {
            return text;
          }
          Instant time = Fields.instant(text, zone);
          if (time == null) {
            out.count("times with no zone, which stay so unless --zone is given", 1);
          }
          return time != null && Nanos.holds(time) ? TimeText.text(time) : text;
        });
  }

  /** The entry as it will stand in the record. */
  Element complete(Element entry) {
    return Originals.naming(source.digest(), entry);
  }

  void send(int line, TargetRecord destination, Container container, Element entry) {
    byte[] xml = Canonical.bytes(entry);
    String id = Fields.textOrEmpty(entry, "EntryID");
    if (xml.length > Limits.ENTRY_BYTES) {
      reject(
          line,
          destination,
          entry,
          "an entry may take 8 MiB, and this one takes " + xml.length + " bytes; split it");
    } else if (id.length() > 4 * Limits.ID_CHARACTERS || id.chars().anyMatch(c -> c < ' ')) {
      reject(line, destination, entry, "its EntryID is too long or holds a control character");
    } else {
      Input input = destination.input();
      input.setEntry(new XmlEntry(container.element(), ByteBuffer.wrap(xml)));
      out.send(line, input);
    }
  }

  void header(int line, TargetRecord destination, Element header) {
    TargetRecord.Amendment amendment = destination.amendment();
    BatchHeader fields =
        SourceHeader.fields(header, amendment == null ? null : amendment.header(), zone);
    if (fields != null) {
      Input input = destination.input();
      input.setBatch(fields);
      out.send(line, input);
    }
  }

  void reject(int line, TargetRecord destination, Element entry, String reason) {
    String what = entry.name() + " " + Fields.textOrEmpty(entry, "EntryID");
    out.reject(line, what, reason, destination.site(), destination.batchId());
  }
}
