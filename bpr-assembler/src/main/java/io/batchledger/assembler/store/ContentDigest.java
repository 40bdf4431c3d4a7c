package io.batchledger.assembler.store;

import io.batchledger.batchml.seal.Sha256;
import java.util.SortedMap;

/**
 * What a record's state keeps of its last version's data, to tell whether the next would differ.
 */
public final class ContentDigest {
  private ContentDigest() {}

  public static String of(String entriesHash, SortedMap<String, String> headerFields) {
    Packer content = new Packer().text(entriesHash);
    headerFields.forEach((name, value) -> content.text(name).text(value));
    return Sha256.hex(content.bytes());
  }
}
