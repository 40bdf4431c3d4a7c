package io.batchledger.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.util.Arrays;
import java.util.List;

/** V0600 fragments for tests. */
public final class Documents {
  private Documents() {}

  public static Element xml(String xml) {
    return Xml.parse(xml.getBytes(UTF_8));
  }

  public static List<Item> items(String... documents) {
    return Arrays.stream(documents).flatMap(xml -> Items.of(xml(xml)).stream()).toList();
  }
}
