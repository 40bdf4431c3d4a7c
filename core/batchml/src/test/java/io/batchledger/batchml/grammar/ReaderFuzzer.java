package io.batchledger.batchml.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.validate.Validator;
import io.batchledger.batchml.xml.DocumentException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** What must hold for any bytes. Also the target for Jazzer: see docs/b2mml.md. */
public final class ReaderFuzzer {
  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] document) throws IOException {
    check(document);
  }

  /**
   * The bytes are refused with a cause, and then this gives null; or they give a document that
   * needs no more repair.
   */
  static byte[] check(byte[] document) throws IOException {
    ByteArrayOutputStream converted = new ByteArrayOutputStream();
    try {
      Converter.convert(new ByteArrayInputStream(document), converted, warning -> {});
      Validator.validate(new ByteArrayInputStream(document), warning -> {});
    } catch (DocumentException refused) {
      return null;
    }
    List<Warning> again = Document.read(converted.toByteArray()).warnings();
    if (!again.isEmpty()) {
      throw new AssertionError(
          "the output needs repair: " + again.get(0) + "\n" + converted.toString(UTF_8));
    }
    return converted.toByteArray();
  }
}
