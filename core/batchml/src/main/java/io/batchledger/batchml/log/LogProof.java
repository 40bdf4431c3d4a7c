package io.batchledger.batchml.log;

import io.batchledger.batchml.seal.AuditPath;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.DocumentException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A c2sp.org/tlog-proof@v1: it shows, with no server, that a leaf is in the log.
 *
 * @param path hashes in Base64, from the leaf's sibling upwards
 * @param checkpoint the signed note of the tree that the path leads to
 */
public record LogProof(long index, List<String> path, String checkpoint) {
  public static final String EXTENSION = "tlog-proof";
  private static final String FORMAT = "c2sp.org/tlog-proof@v1\n";
  private static final Pattern FORM =
      Pattern.compile(
          Pattern.quote(FORMAT)
              + "(?:extra \\S*\n)?index (0|[1-9][0-9]{0,17})\n((?:[A-Za-z0-9+/]{43}=\n){0,64})\n(.*)",
          Pattern.DOTALL);

  public LogProof {
    path = List.copyOf(path);
  }

  public static LogProof parse(String text) throws DocumentException {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new DocumentException(0, "this is not a " + FORMAT.strip());
    }
    return new LogProof(
        Long.parseLong(parts.group(1)), parts.group(2).lines().toList(), parts.group(3));
  }

  public String text() {
    return FORMAT
        + ("index " + index + "\n")
        + path.stream().map(hash -> hash + "\n").collect(Collectors.joining())
        + "\n"
        + checkpoint;
  }

  /**
   * Gives the checkpoint that holds the leaf, or throws why this proves nothing of it.
   *
   * @param keys null to leave the checkpoint's signature unchecked
   */
  public Checkpoint verify(LogLeaf leaf, @Nullable TrustedKeys keys) throws DocumentException {
    Checkpoint tree = Checkpoint.open(checkpoint, keys);
    List<String> siblings =
        path.stream().map(Base64.getDecoder()::decode).map(HexFormat.of()::formatHex).toList();
    byte[] root;
    try {
      root = new AuditPath(index, tree.size(), siblings).root(leaf.leafHash());
    } catch (IllegalArgumentException e) {
      throw new DocumentException(0, String.valueOf(e.getMessage()));
    }
    if (!Base64.getEncoder().encodeToString(root).equals(tree.root())) {
      throw new DocumentException(0, "the proof does not lead from this version to its checkpoint");
    }
    return tree;
  }
}
