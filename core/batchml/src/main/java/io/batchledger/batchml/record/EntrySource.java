package io.batchledger.batchml.record;

import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * One version of a record, read as a stream from a file or from the archive. Each call reads
 * afresh.
 */
public interface EntrySource {
  /** The record's element with its header fields and no containers. */
  Element header() throws IOException;

  /** Gives each entry of the chosen containers, in document order. */
  void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor)
      throws IOException;
}
