package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.batchledger.batchml.xml.DocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shows that one entry is in a sealed version, and discloses nothing else but the header. Its
 * components are the fields of its stored form.
 *
 * @param header the canonical header, which ties the proof to a batch and a version
 * @param entry the canonical entry
 * @param entryPath from the entry to its container's root
 * @param containerPath from the container to the seal's entries hash
 */
public record InclusionProof(
    String format,
    String seal,
    String header,
    String container,
    String entry,
    AuditPath entryPath,
    AuditPath containerPath) {
  static final String FORMAT = "bpr1-proof";

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /**
   * Proves the entry that has this EntryID, or holds it as a sample holds its results.
   *
   * @throws DocumentException if the document is not one intact record with one such entry
   */
  public static InclusionProof of(InputStream record, String entryId) throws IOException {
    Prover prover = new Prover(entryId);
    new Verifier(null).verify(record, prover);
    return prover.proof();
  }

  public static InclusionProof parse(InputStream json) throws IOException {
    try {
      InclusionProof proof = JSON.readValue(json, InclusionProof.class);
      if (proof == null || !proof.format.equals(FORMAT)) {
        throw new DocumentException(0, "not a proof of the format " + FORMAT);
      }
      return proof;
    } catch (JacksonException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      // What follows the cause is the parser's advice to programmers.
      String cause = e.getOriginalMessage().split("\\R|; `|: enable `| \\(class | \\(index ", 2)[0];
      throw new DocumentException(
          line, "not a proof: " + cause + "; give the file as `bpr proof create` wrote it");
    }
  }

  public String toJson() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this);
  }

  /** The version that holds the entry. Its entry count is that of the proof: one. */
  public VerifiedVersion check(@Nullable TrustedKeys keys) throws DocumentException {
    Seal claimed = Verifier.sealOf(seal);
    try {
      byte[] root = entryPath.root(MerkleTree.leafHash(entry.getBytes(UTF_8)));
      byte[] entries = containerPath.root(Seal.containerLeaf(container, root));
      if (!HexFormat.of().formatHex(entries).equals(claimed.entries())) {
        throw new DocumentException(
            0, "the entry is not in the sealed version: it or its paths were altered");
      }
      return new Verifier(keys).judgeHeader(header.getBytes(UTF_8), claimed, 1, Map.of());
    } catch (IllegalArgumentException e) {
      throw new DocumentException(0, String.valueOf(e.getMessage()));
    }
  }
}
