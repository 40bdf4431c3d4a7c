package io.batchledger.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import java.io.IOException;
import java.io.InputStream;

/** The sealed record that batchml's tests keep: an alarm, a correction, a trend and a signature. */
public final class FrozenRecord {
  private FrozenRecord() {}

  public static String xml() throws IOException {
    return resource("B-1001.v3.xml");
  }

  public static Review review(String xml) throws IOException {
    return Reviewer.review(new RecordFile(ByteSource.of(xml.getBytes(UTF_8)), 0));
  }

  static SealState seal(String xml) throws IOException {
    return SealState.of(
        ByteSource.of(xml.getBytes(UTF_8)), TrustedKeys.parse(resource("public.pem")));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        FrozenRecord.class.getResourceAsStream("/io/batchledger/batchml/seal/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
