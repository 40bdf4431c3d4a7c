package io.batchledger.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.review.history.AttachedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Checks an evidence zip, or the folder that it was unpacked to. It must hold all of one record:
 * every version, each with its log proof, and each attachment that the latest seals.
 */
final class EvidenceAudit {
  private static final String SUMS = "SHA256SUMS";
  private static final Pattern SUM = Pattern.compile("([0-9a-f]{64})  (.+)");
  private static final int MOST_TEXT_BYTES = 16 << 20;

  private final Audit audit;
  private final @Nullable TrustedKeys keys;
  private final Path given;
  private final Path root;

  private EvidenceAudit(Audit audit, @Nullable TrustedKeys keys, Path given, Path root) {
    this.audit = audit;
    this.keys = keys;
    this.given = given;
    this.root = root;
  }

  static boolean isEvidence(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return Files.isDirectory(path.resolve("versions"))
          && Stream.of(SUMS, "attachments", "report.pdf")
              .map(path::resolve)
              .anyMatch(Files::exists);
    }
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return Arrays.equals(in.readNBytes(2), new byte[] {'P', 'K'});
    }
  }

  static void check(Path given, @Nullable TrustedKeys keys, Audit audit) throws IOException {
    if (Files.isDirectory(given)) {
      new EvidenceAudit(audit, keys, given, given).run();
      return;
    }
    try (ZipFile names = new ZipFile(given.toFile());
        FileSystem zip = FileSystems.newFileSystem(given)) {
      // Otherwise one of the two could be checked here, and the other be the one that is unpacked.
      Set<String> seen = new HashSet<>();
      names.stream()
          .filter(entry -> !seen.add(entry.getName().toLowerCase(Locale.ROOT)))
          .forEach(entry -> audit.fail(given + ": it holds " + entry.getName() + " twice"));
      new EvidenceAudit(audit, keys, given, zip.getPath("/")).run();
    } catch (ZipException | java.io.EOFException e) {
      audit.fail(given + ": the zip is damaged (" + e.getMessage() + ")");
    }
  }

  private void run() throws IOException {
    NavigableMap<Long, Path> files = new TreeMap<>();
    Map<Path, VerifiedVersion> versions = new LinkedHashMap<>();
    for (Path file : filesUnder("versions")) {
      for (VerifiedVersion version : audit.check(file, name(file))) {
        files.put(version.version(), file);
        versions.put(file, version);
      }
    }
    if (versions.values().stream().map(VerifiedVersion::id).distinct().count() != 1) {
      audit.fail(
          given + ": evidence holds intact versions of exactly one record, and this does not");
      return;
    }
    if (files.size() < files.lastKey()) {
      audit.fail(
          given
              + ": it has only "
              + files.size()
              + " intact of the versions 1 to "
              + files.lastKey());
    }
    checkProofs(versions);
    checkAttachments(requireNonNull(files.get(files.lastKey())));
    checkSums();
  }

  private void checkProofs(Map<Path, VerifiedVersion> versions) throws IOException {
    Set<Path> unused = new TreeSet<>(filesUnder("log"));
    if (unused.isEmpty()) {
      audit.note(
          given + " holds no log proof, so it does not show that these versions are in the log");
      return;
    }
    for (Map.Entry<Path, VerifiedVersion> version : versions.entrySet()) {
      Path file =
          root.resolve("log")
              .resolve(
                  version
                      .getKey()
                      .getFileName()
                      .toString()
                      .replaceFirst("xml$", LogProof.EXTENSION));
      if (!unused.remove(file)) {
        audit.fail(name(file) + ": the log proof is missing");
        continue;
      }
      try {
        LogProof proof = LogProof.parse(text(file));
        Checkpoint log = proof.verify(LogLeaf.SealedVersion.of(version.getValue()), keys);
        audit.ok(
            name(file) + ": leaf " + proof.index() + " of " + log.size() + " in " + log.origin());
      } catch (DocumentException e) {
        audit.fail(e.in(name(file)));
      }
    }
    unused.forEach(
        file -> audit.fail(name(file) + ": the version that it proves is missing or altered"));
  }

  private void checkAttachments(Path latest) throws IOException {
    Map<String, String> sealed = new TreeMap<>();
    AttachedFile.in(new RecordFile(latest)).forEach(file -> sealed.put(file.digest(), file.name()));
    Set<String> present = new HashSet<>();
    for (Path file : filesUnder("attachments")) {
      String digest = requireNonNull(file.getParent()).getFileName().toString();
      present.add(digest);
      if (!sealed.containsKey(digest)) {
        audit.fail(name(file) + ": the record seals no such attachment");
      } else if (!digestOf(file).equals(digest)) {
        audit.fail(
            name(file)
                + ": this is not the file that was attached; its SHA-256 is not the sealed one");
      } else {
        audit.ok(name(file) + ": sealed as " + sealed.get(digest));
      }
    }
    sealed.keySet().removeAll(present);
    sealed.forEach(
        (digest, name) ->
            audit.fail(given + ": the attachment " + name + " (" + digest + ") is missing"));
  }

  /** The sums are not sealed, so they show only an accident or a careless change. */
  private void checkSums() throws IOException {
    if (Files.notExists(root.resolve(SUMS))) {
      audit.fail(given + ": " + SUMS + " is missing");
      return;
    }
    Map<String, Path> files = new HashMap<>();
    filesUnder("").forEach(file -> files.put(relative(file), file));
    for (Matcher line = SUM.matcher(text(root.resolve(SUMS))); line.find(); ) {
      Path file = files.get(line.group(2));
      if (file == null || !digestOf(file).equals(line.group(1))) {
        audit.fail(
            given
                + "/"
                + line.group(2)
                + (file == null ? ": missing, though it is in " : ": it differs from ")
                + SUMS);
      }
    }
    audit.note(given + ": the reports are not sealed. `bpr report` makes them anew from a version");
  }

  private List<Path> filesUnder(String folder) throws IOException {
    if (!Files.isDirectory(root.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> tree = Files.walk(root.resolve(folder))) {
      return tree.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private String name(Path file) {
    return given + "/" + relative(file);
  }

  private String relative(Path file) {
    return root.relativize(file).toString().replace('\\', '/');
  }

  private static String text(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MOST_TEXT_BYTES), UTF_8);
    }
  }

  private static String digestOf(Path file) throws IOException {
    MessageDigest sha = Sha256.digester();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(sha.digest());
  }
}
