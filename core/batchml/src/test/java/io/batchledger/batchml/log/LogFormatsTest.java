package io.batchledger.batchml.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.xml.DocumentException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LogFormatsTest {
  private static final String ORIGIN = "batchledger/test";
  private final KeyRing ring = KeyRing.generate(Instant.EPOCH);

  /** The examples of RFC 6962, section 2.1.3, whose tree has the leaves 0 to 6. */
  @Test
  void proofsHaveTheNodesThatTheRfcGives() {
    Subtree c = new Subtree(2, 1);
    Subtree d = new Subtree(3, 1);
    Subtree g = new Subtree(0, 2);
    Subtree h = new Subtree(2, 2);
    Subtree i = new Subtree(4, 2);
    Subtree j = new Subtree(6, 1);
    Subtree k = new Subtree(0, 4);
    Subtree l = new Subtree(4, 3);
    assertThat(Subtree.inclusion(0, 7)).containsExactly(new Subtree(1, 1), h, l);
    assertThat(Subtree.inclusion(3, 7)).containsExactly(c, g, l);
    assertThat(Subtree.inclusion(6, 7)).containsExactly(i, k);
    assertThat(Subtree.consistency(3, 7)).containsExactly(c, d, g, l);
    assertThat(Subtree.consistency(4, 7)).containsExactly(l);
    assertThat(Subtree.consistency(6, 7)).containsExactly(i, j, k);
    assertThat(Subtree.consistency(7, 7)).isEmpty();
    assertThat(Subtree.consistency(0, 7)).isEmpty();
  }

  @Test
  void aProofHoldsForItsOwnLeafAndNoOther() throws DocumentException {
    for (int size = 1; size <= 9; size++) {
      Checkpoint checkpoint = Checkpoint.of(ORIGIN, tree(new Subtree(0, size)));
      String note = checkpoint.sign(ring.current());
      for (int index = 0; index < size; index++) {
        List<String> path =
            Subtree.inclusion(index, size).stream()
                .map(node -> Base64.getEncoder().encodeToString(tree(node).root()))
                .toList();
        LogProof proof = LogProof.parse(new LogProof(index, path, note).text());
        assertThat(proof.verify(leaf(index), ring.publicKeys())).isEqualTo(checkpoint);
        LogLeaf other = leaf(index + 1);
        assertThatThrownBy(() -> proof.verify(other, null)).hasMessageContaining("does not lead");
      }
    }
  }

  @Test
  void aCheckpointSurvivesMailAndAWitnessButNoChange() throws DocumentException {
    Checkpoint checkpoint = Checkpoint.of(ORIGIN, tree(new Subtree(0, 5)));
    String note = checkpoint.sign(ring.current());
    for (String same :
        List.of(note.replace("\n", "\r\n"), note.strip(), note + "— witness AAAAAAAA\n")) {
      assertThat(Checkpoint.open(same, ring.rotated(Instant.EPOCH).publicKeys()))
          .isEqualTo(checkpoint);
    }
    assertThatThrownBy(() -> Checkpoint.open(note.replace("\n5\n", "\n4\n"), ring.publicKeys()))
        .hasMessageContaining("altered");
    assertThatThrownBy(() -> Checkpoint.open(note, KeyRing.generate(Instant.EPOCH).publicKeys()))
        .hasMessageContaining("no trusted key");
    assertThatThrownBy(() -> Checkpoint.open("<html>", null))
        .hasMessageContaining("not a checkpoint");
  }

  @Test
  void aLeafOfAnUnknownKindOrFormKeepsItsText() {
    for (String text :
        List.of("", "bpr1-new\nx", "bpr1-version\nB\n01\nApproved\nh", "bpr1-access\nx\nh")) {
      assertThat(LogLeaf.parse(text)).isEqualTo(new LogLeaf.Other(text));
    }
    assertThat(LogLeaf.parse(leaf(3).text())).isEqualTo(leaf(3));
  }

  private static LogLeaf leaf(long index) {
    return new LogLeaf.SealedVersion("B-" + index, 1, "In Review", "hash");
  }

  private static MerkleTree tree(Subtree node) {
    MerkleTree tree = new MerkleTree();
    LongStream.range(0, node.leaves())
        .forEach(n -> tree.addLeafHash(leaf(node.firstLeaf() + n).leafHash()));
    return tree;
  }
}
