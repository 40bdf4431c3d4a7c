package io.batchledger.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.cli.Run;
import io.batchledger.client.RecordVerifier;
import io.batchledger.node.Await;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.RecordFiles;
import io.batchledger.publish.Sealing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyRotationTest {
  @Test
  void aRunningServerTakesUpANewKeyAndTheChainGoesOn(@TempDir Path folder) throws Exception {
    OwnLedger own = OwnLedger.in(folder.resolve("data"));
    try (Node node = Node.start(own.settings().withPolicy(Policy.DEFAULT))) {
      Lines.seal(node, Lines.batch("B"));
      String old = node.keys().current().id();
      assertThat(Run.of("key", "create", "--data", own.data()).failed(2))
          .contains("exists already");
      Run.of("key", "rotate", "--data", own.data()).succeeded();
      Await.until("the key changes", () -> !node.keys().current().id().equals(old));
      Lines.seal(node, Lines.comment("B", "c", "late"));

      String current = node.keys().current().id();
      assertThat(node.archive().keys().succession())
          .extracting(KeyLink::keyId)
          .containsExactly(old, current);
      assertThat(Run.of("key", "list", "--data", own.data()).succeeded())
          .containsPattern(old + ".*retired")
          .containsPattern(current + ".*" + old + ".*current");
      List<Path> files = RecordFiles.write(node, folder.resolve("out"));
      assertThat(new RecordVerifier(node.folder().publicKeys()).verify(files.toArray(Path[]::new)))
          .extracting(RecordVerifier.Verified::keyId)
          .containsExactly(old, current);
      Judges.assertSealed(folder.resolve("out/public.pem"), files);
    }

    // A secret store may hand out the private key alone, which names no key before it.
    Path key = own.data().resolve("seal.key");
    Files.writeString(key, Files.readString(key).replaceFirst("(?s).*(?=-----BEGIN PRIVATE)", ""));
    Files.delete(own.data().resolve("archive.db"));
    try (Node node = Node.start(own.settings())) {
      node.catchUp(Sealing.NONE);
      assertThat(node.archive().records().versions("B")).hasSize(2);
      assertThat(node.archive().keys().trusted().ids()).hasSize(2);
      assertThat(node.log().latest().size()).as("two keys and two versions").isEqualTo(4);
    }
  }
}
