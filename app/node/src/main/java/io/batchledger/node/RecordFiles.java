package io.batchledger.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.export.FileNames;
import io.batchledger.avro.Version;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.seal.TrustedKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Writes an archive's records to a folder. */
public final class RecordFiles {
  private RecordFiles() {}

  /** Writes every version as an XML file, and {@code public.pem}. Gives the XML files. */
  public static List<Path> write(Backend backend, Path folder) throws IOException {
    return write(backend, folder, (latest, file) -> {});
  }

  /** The same, telling of each record's latest version and its file. */
  public static List<Path> write(Backend backend, Path folder, BiConsumer<Version, Path> written)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Records records = backend.archive().records();
    List<Path> files = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Version latest : (Iterable<Version>) records.all(new RecordQuery())::iterator) {
      String id = latest.getRecordId();
      // On Windows and macOS, b1 would overwrite B1.
      String stem =
          taken.add(FileNames.stem(id).toLowerCase(Locale.ROOT))
              ? FileNames.stem(id)
              : FileNames.distinctStem(id);
      for (StoredVersion stored : (Iterable<StoredVersion>) records.versions(id)::iterator) {
        Path file = folder.resolve(stem + ".v" + stored.version().getVersion() + ".xml");
        WholeFile.write(file, stored::writeTo);
        files.add(file);
      }
      written.accept(latest, files.get(files.size() - 1));
    }
    writeKeys(backend, folder, !others(folder, files).isEmpty());
    return files;
  }

  /** The record files in a folder that are not among these, and so are of another ledger. */
  public static List<Path> others(Path folder, List<Path> files) throws IOException {
    Set<Path> ours = new HashSet<>(files);
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              file ->
                  file.getFileName().toString().matches(".*\\.v\\d+\\.xml") && !ours.contains(file))
          .sorted()
          .toList();
    }
  }

  /** Records of an earlier run must not lose the only copy of their key. */
  private static void writeKeys(Backend backend, Path folder, boolean keepOld) throws IOException {
    Path file = folder.resolve("public.pem");
    String old = keepOld && Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    String pem = TrustedKeys.parse(backend.archive().keys().trusted().pem() + old).pem();
    WholeFile.write(file, out -> out.write(pem.getBytes(UTF_8)));
  }
}
