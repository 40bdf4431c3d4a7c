package io.batchledger.batchml.seal;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks sealed records as a stream. Use {@link Chain} for what holds between versions. */
public final class Verifier {
  private static final Pattern PERSONAL = Pattern.compile("sig1 signed=([0-9a-f]{64}) .*");

  private final @Nullable TrustedKeys keys;

  /** Without keys, everything but the Ed25519 signature is checked. */
  public Verifier(@Nullable TrustedKeys keys) {
    this.keys = keys;
  }

  /**
   * Verifies each record of a document, which is one record or a transaction that holds some. The
   * caller closes the stream.
   *
   * @throws DocumentException at the first that is not intact
   */
  public List<VerifiedVersion> verify(InputStream in) throws IOException {
    return verify(in, null);
  }

  public List<VerifiedVersion> verify(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return verify(in);
    }
  }

  List<VerifiedVersion> verify(InputStream in, RecordScanner.@Nullable Listener observer)
      throws IOException {
    List<VerifiedVersion> versions = new ArrayList<>();
    RecordScanner.scan(
        in,
        new RecordScanner.Listener() {
          private final List<Element> signatures = new ArrayList<>();

          @Override
          public void entry(Container container, Utf8Buffer xml, byte[] leaf) throws IOException {
            if (container == Container.PERSONNEL_IDENTIFICATION) {
              Element manifest = Xml.parse(xml.toBytes());
              if (text(manifest, "EntryID").startsWith("sign/")) {
                signatures.add(manifest);
              }
            }
            if (observer != null) {
              observer.entry(container, xml, leaf);
            }
          }

          @Override
          public void record(ScannedRecord record) throws IOException {
            try {
              versions.add(judge(record, signatures));
            } catch (DocumentException e) {
              // The line tells which record of a Show is meant. For a lone record it would mislead.
              throw versions.isEmpty() ? e : new DocumentException(record.line, e.reason());
            }
            signatures.clear();
            if (observer != null) {
              observer.record(record);
            }
          }
        });
    return versions;
  }

  private VerifiedVersion judge(ScannedRecord record, List<Element> manifests)
      throws DocumentException {
    Seal seal = sealOf(record.indication);
    if (!seal.entries().equals(record.entriesHash())) {
      throw broken(
          "an entry was altered, added, removed or moved: the entries hash to "
              + record.entriesHash()
              + ", but "
              + seal.entries()
              + " was sealed");
    }
    VerifiedVersion version =
        judgeHeader(record.header, seal, record.entryCount(), signatures(manifests));
    if (version.version() == 1 && !manifests.isEmpty()) {
      throw broken("version 1 holds a signature, though there was no version to sign");
    }
    return version;
  }

  /** Checks all that follows from the entries hash, which the caller has checked. */
  VerifiedVersion judgeHeader(
      byte[] header, Seal seal, long entryCount, Map<String, String> signatures)
      throws DocumentException {
    if (!seal.hash().equals(Seal.hash(seal.entries(), seal.prev(), Sha256.hex(header)))) {
      throw broken("the header, or the link to the version before, was altered");
    }
    Element fields = Xml.parse(header);
    String version = text(fields, "Version");
    if (!version.matches("[1-9][0-9]{0,17}")) {
      throw broken("Version is not a positive whole number");
    }
    if (seal.prev().equals(Seal.NONE) != version.equals("1")) {
      throw broken("prev must be 'none' in version 1, and only there");
    }
    if (keys != null) {
      PublicKey key = keys.get(seal.keyId());
      if (key == null) {
        throw broken(
            "sealed with key "
                + seal.keyId()
                + ", which is not among the trusted keys ("
                + String.join(", ", keys.ids())
                + "); if the key was rotated, fetch public.pem again");
      }
      if (!seal.isSignedBy(key)) {
        throw broken(
            "the seal is not that of key "
                + seal.keyId()
                + ": the hashes were recomputed or the seal was altered");
      }
    }
    return new VerifiedVersion(
        text(fields, "ID"),
        Long.parseLong(version),
        text(fields, "RecordStatus"),
        seal,
        entryCount,
        keys != null,
        signatures);
  }

  static Seal sealOf(String indication) throws DocumentException {
    return Seal.parse(indication)
        .orElseThrow(
            () -> broken("not sealed: ChangeIndication is missing or not in the bpr1 form"));
  }

  private static Map<String, String> signatures(List<Element> manifests) throws DocumentException {
    Map<String, String> signed = new HashMap<>();
    for (Element manifest : manifests) {
      String entryId = text(manifest, "EntryID");
      Matcher claim = PERSONAL.matcher(text(manifest, "ChangeIndication"));
      List<String> texts =
          Stream.of("TimeStamp", "RecordReference", "Name", "Reason")
              .flatMap(name -> manifest.children(name).stream())
              .map(Element::text)
              .toList();
      if (!claim.matches() || !claim.group().equals(Seal.personal(claim.group(1), texts))) {
        throw broken("signature " + entryId + " does not match its digest");
      }
      if (signed.put(entryId, claim.group(1)) != null) {
        throw broken("two signatures have the EntryID " + entryId);
      }
    }
    return signed;
  }

  private static String text(Element parent, String name) {
    return requireNonNullElse(parent.textAt(name), "");
  }

  private static DocumentException broken(String reason) {
    return new DocumentException(0, reason);
  }
}
