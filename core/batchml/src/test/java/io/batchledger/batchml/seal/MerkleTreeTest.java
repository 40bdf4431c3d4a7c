package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class MerkleTreeTest {
  private static final HexFormat HEX = HexFormat.of();

  @Test
  void givesTheRootsAndPathsOfRfc6962() throws IOException {
    JsonNode vectors =
        new ObjectMapper().readTree(Needs.shared("samples/seal/rfc6962-vectors.json").toFile());
    List<byte[]> leaves = new ArrayList<>();
    vectors
        .get("leaves")
        .forEach(leaf -> leaves.add(MerkleTree.leafHash(HEX.parseHex(leaf.asText()))));

    assertThat(vectors.get("roots")).isNotEmpty();
    for (JsonNode root : vectors.get("roots")) {
      assertThat(HEX.formatHex(root(leaves.subList(0, root.get("size").asInt()))))
          .isEqualTo(root.get("root").asText());
    }
    assertThat(vectors.get("inclusionProofs")).isNotEmpty();
    for (JsonNode proof : vectors.get("inclusionProofs")) {
      List<String> expected = new ArrayList<>();
      proof.get("path").forEach(hash -> expected.add(hash.asText()));
      assertThat(
              path(leaves.subList(0, proof.get("size").asInt()), proof.get("leafIndex").asInt())
                  .siblings())
          .isEqualTo(expected);
    }
  }

  @Test
  void everyLeafOfEverySmallTreeLeadsToItsRoot() {
    List<byte[]> leaves = new ArrayList<>();
    for (int size = 1; size <= 40; size++) {
      leaves.add(Sha256.of(new byte[size]));
      for (int index = 0; index < size; index++) {
        AuditPath path = path(leaves, index);
        assertThat(path.size()).isEqualTo(size);
        assertThat(path.root(leaves.get(index))).isEqualTo(root(leaves));
      }
    }
  }

  private static byte[] root(List<byte[]> leaves) {
    MerkleTree tree = new MerkleTree();
    leaves.forEach(tree::addLeafHash);
    return tree.root();
  }

  private static AuditPath path(List<byte[]> leaves, int index) {
    AuditPath.Builder path = new AuditPath.Builder();
    for (int i = 0; i < leaves.size(); i++) {
      path.add(leaves.get(i), i == index);
    }
    return path.build();
  }
}
