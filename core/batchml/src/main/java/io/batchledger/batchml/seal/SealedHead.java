package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Utf8Buffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Checks a version's seal from its header and the roots of its containers, with no entry at hand.
 */
public final class SealedHead {
  /** A container that is not empty, and the Merkle root of its entries in hex. */
  public record Root(String container, String hash) {}

  private SealedHead() {}

  /**
   * Gives what was sealed, with no count of entries and no personal signatures.
   *
   * @param head the document's bytes up to its first container
   * @param roots in document order
   * @throws DocumentException if none of the keys sealed exactly this
   */
  public static VerifiedVersion verify(byte[] head, List<Root> roots, TrustedKeys keys)
      throws IOException {
    MerkleTree entries = new MerkleTree();
    ByteArrayOutputStream emptied = new ByteArrayOutputStream();
    emptied.writeBytes(head);
    for (Root root : roots) {
      Container container = Container.named(root.container());
      if (container == null || !root.hash().matches("[0-9a-f]{64}")) {
        throw new DocumentException(0, "a container or its root is malformed");
      }
      entries.addLeafHash(
          Seal.containerLeaf(root.container(), HexFormat.of().parseHex(root.hash())));
      if (container != Container.NESTED_RECORD) {
        emptied.writeBytes(("<" + root.container() + "/>").getBytes(UTF_8));
      }
    }
    emptied.writeBytes("</BatchProductionRecord>".getBytes(UTF_8));
    ScannedRecord record = scan(emptied.toByteArray());
    Seal seal = Verifier.sealOf(record.indication);
    if (!seal.entries().equals(HexFormat.of().formatHex(entries.root()))) {
      throw new DocumentException(0, "its containers are not those that were sealed");
    }
    return new Verifier(keys).judgeHeader(record.header, seal, 0, Map.of());
  }

  private static ScannedRecord scan(byte[] document) throws IOException {
    List<ScannedRecord> records = new ArrayList<>();
    RecordScanner.scan(
        new ByteArrayInputStream(document),
        new RecordScanner.Listener() {
          @Override
          public void entry(Container container, Utf8Buffer xml, byte[] leaf) throws IOException {
            throw new DocumentException(0, "its header holds an entry");
          }

          @Override
          public void record(ScannedRecord record) {
            records.add(record);
          }
        });
    return records.get(0);
  }
}
