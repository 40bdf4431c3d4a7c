package io.batchledger.batchml.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams a document from its stored head and its entries' sealed bytes, one entry a line. A
 * version is served byte for byte the same by every release, so what this class writes around the
 * stored bytes must never change.
 */
public final class RecordWriter {
  private final OutputStream out;
  private @Nullable Container open;

  /** Starts a document. The caller buffers and closes the stream. */
  public RecordWriter(OutputStream out, byte[] head) throws IOException {
    this.out = out;
    out.write(head);
  }

  /**
   * The bytes up to the first container: the XML declaration on its own line, the start tag and the
   * header's fields.
   */
  public static byte[] head(List<Element> fields) {
    StringBuilder head = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    head.append("<BatchProductionRecord xmlns=\"").append(Element.NAMESPACE).append("\">\n");
    for (Element field : fields) {
      Canonical.append(field, head.append("  "));
      head.append('\n');
    }
    return head.toString().getBytes(UTF_8);
  }

  /** Writes the next entry in document order. */
  public void entry(Container container, byte[] xml) throws IOException {
    if (container != open) {
      closeContainer();
      open = container;
      if (container != Container.NESTED_RECORD) {
        write("  <" + container.element() + ">\n");
      }
    }
    write(container == Container.NESTED_RECORD ? "  " : "    ");
    out.write(xml);
    out.write('\n');
  }

  public void finish() throws IOException {
    closeContainer();
    write("</BatchProductionRecord>\n");
  }

  private void closeContainer() throws IOException {
    if (open != null && open != Container.NESTED_RECORD) {
      write("  </" + open.element() + ">\n");
    }
  }

  private void write(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}
