package io.batchledger.server.transaction;

import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a Get nouns that are derived and not stored, beside those that the catalog holds. */
@FunctionalInterface
public interface NounSource {
  /**
   * The nouns that match, each valid V0600.
   *
   * @param asked a noun of the Get; the fields that it gives are the constraints
   */
  List<Element> find(Element asked, @Nullable String site) throws IOException;
}
