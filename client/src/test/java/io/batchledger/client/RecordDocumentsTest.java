package io.batchledger.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.RecordChunk;
import io.batchledger.avro.RecordMessage;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RecordDocumentsTest {
  private final RecordDocuments documents = new RecordDocuments();
  private final List<String> handed = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  @AfterEach
  void noTemporaryFileIsLeft() {
    documents.close();
    assertThat(files).noneMatch(Files::exists);
  }

  @Test
  void thePlaceMayBeStoredOnlyWhenNoDocumentIsPartlyRead() throws IOException {
    assertThat(take("A", 0, false, "a0")).isFalse();
    assertThat(take("B", 0, true, "b0")).isFalse();
    assertThat(take("A", 1, true, "a1")).isTrue();
    assertThat(handed).containsExactly("B b0", "A a0a1");
  }

  @Test
  void aDocumentWhoseStartTheTopicHasDroppedIsNotHandedOver() throws IOException {
    assertThat(take("A", 1, true, "a1")).isTrue();
    assertThat(handed).isEmpty();
  }

  @Test
  void aHandlersFailureReachesTheCaller() {
    Feed.Handler<FinishedRecord> failing =
        record -> {
          files.add(record.document());
          throw new IOException("the disk is full");
        };
    assertThatThrownBy(() -> documents.take(chunk("A", 0, true, "a0"), failing))
        .hasMessage("the disk is full");
  }

  private boolean take(String id, int index, boolean last, String text) throws IOException {
    return documents.take(
        chunk(id, index, last, text),
        record -> {
          files.add(record.document());
          handed.add(record.recordId() + " " + Files.readString(record.document()));
        });
  }

  private static byte[] chunk(String id, int index, boolean last, String text) {
    return Wire.RECORD.encode(
        RecordMessage.newBuilder()
            .setRecordId(id)
            .setVersion(1)
            .setStatus("In Review")
            .setHash("hash of " + id)
            .setSealedAt(Instant.EPOCH)
            .setHasDocument(true)
            .setChunk(new RecordChunk(index, last, ByteBuffer.wrap(text.getBytes(UTF_8))))
            .build());
  }
}
