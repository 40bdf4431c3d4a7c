package io.batchledger.batchml.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.VerifiedVersion;

/** One fact in the log. Its text is lines joined by 0x0A, of which the first names the kind. */
public sealed interface LogLeaf {
  String text();

  default byte[] leafHash() {
    return MerkleTree.leafHash(text().getBytes(UTF_8));
  }

  /** Reads any text: what is of no known kind and form is {@link Other}, and is only hashed. */
  static LogLeaf parse(String text) {
    String[] lines = text.split("\n", -1);
    try {
      LogLeaf leaf =
          switch (lines[0] + "/" + lines.length) {
            case "bpr1-version/5" ->
                new SealedVersion(lines[1], Long.parseLong(lines[2]), lines[3], lines[4]);
            case "bpr1-key/2" -> new Key(lines[1]);
            case "bpr1-restore/2" -> new Restored(lines[1]);
            case "bpr1-access/3" -> new AccessLines(Long.parseLong(lines[1]), lines[2]);
            case "bpr1-access-replaced/2" -> new AccessReplaced(lines[1]);
            default -> new Other(text);
          };
      return leaf.text().equals(text) ? leaf : new Other(text);
    } catch (NumberFormatException e) {
      return new Other(text);
    }
  }

  /** A version was sealed. */
  record SealedVersion(String recordId, long version, String status, String hash)
      implements LogLeaf {
    public static SealedVersion of(VerifiedVersion version) {
      return new SealedVersion(
          version.id(), version.version(), version.status(), version.seal().hash());
    }

    @Override
    public String text() {
      return String.join("\n", "bpr1-version", recordId, Long.toString(version), status, hash);
    }
  }

  /** A seal key came into use. */
  record Key(String keyId) implements LogLeaf {
    @Override
    public String text() {
      return "bpr1-key\n" + keyId;
    }
  }

  /** The ledger was restored from a backup at this time. */
  record Restored(String time) implements LogLeaf {
    @Override
    public String text() {
      return "bpr1-restore\n" + time;
    }
  }

  /** The first lines of the access log give this hash. */
  record AccessLines(long lines, String hash) implements LogLeaf {
    @Override
    public String text() {
      return "bpr1-access\n" + lines + "\n" + hash;
    }
  }

  /** A restore found an access log other than the one that the leaves so far describe. */
  record AccessReplaced(String time) implements LogLeaf {
    @Override
    public String text() {
      return "bpr1-access-replaced\n" + time;
    }
  }

  /** A leaf of a kind that this release does not know. */
  record Other(String text) implements LogLeaf {}
}
