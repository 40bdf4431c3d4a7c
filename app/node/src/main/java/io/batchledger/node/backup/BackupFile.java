package io.batchledger.node.backup;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.failure.Failure;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A backup that has been read through once and found whole. It is a zip file. */
final class BackupFile implements Closeable {
  static final ObjectMapper JSON = new ObjectMapper();
  static final int FORMAT = 2;
  static final String MANIFEST = "backup.json";
  static final String KEY = "seal.key";

  private static final Pattern PARTITION = Pattern.compile("topics/([\\w.-]+)/(\\d{1,6})");

  /** One partition's messages. The topic is named without its prefix, which may change. */
  record Part(String topic, int partition) {
    String entry() {
      return "topics/" + topic + "/" + partition;
    }
  }

  /** Release 0.1.0 noted no {@code compression}, as its topics had none of their own. */
  record Manifest(
      int format,
      String release,
      String time,
      int partitions,
      Map<String, Integer> tables,
      @Nullable String compression) {}

  private final ZipFile zip;
  private final Manifest manifest;

  private BackupFile(ZipFile zip, Manifest manifest) {
    this.zip = zip;
    this.manifest = manifest;
  }

  static BackupFile open(Path file) throws IOException {
    ZipFile zip = null;
    try {
      zip = new ZipFile(file.toFile());
      checkSums(zip);
      JsonNode found = JSON.readTree(entry(zip, MANIFEST));
      if (found.path("format").asInt() > FORMAT
          || found.path("tables").properties().stream()
              .anyMatch(
                  tables ->
                      tables.getValue().asInt()
                          > TableRows.formats().getOrDefault(tables.getKey(), 0))) {
        throw new Failure(
            Failure.WRONG_CALL,
            file
                + " was written by the newer release "
                + found.path("release").asText()
                + ": restore it with that one");
      }
      BackupFile backup = new BackupFile(zip, JSON.treeToValue(found, Manifest.class));
      zip = null;
      return backup;
    } catch (ZipException | EOFException | JacksonException e) {
      throw new Failure(
          Failure.WRONG_CALL,
          file + " is damaged, or is no backup (" + e.getMessage() + "); nothing was changed",
          e);
    } finally {
      if (zip != null) {
        zip.close();
      }
    }
  }

  Manifest manifest() {
    return manifest;
  }

  List<Part> parts() {
    return zip.stream()
        .map(entry -> PARTITION.matcher(entry.getName()))
        .filter(Matcher::matches)
        .map(name -> new Part(name.group(1), Integer.parseInt(name.group(2))))
        .toList();
  }

  /** The stream closes with this file. */
  InputStream read(String name) throws IOException {
    return entry(zip, name);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static InputStream entry(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("it lacks " + name);
    }
    return zip.getInputStream(entry);
  }

  private static void checkSums(ZipFile zip) throws IOException {
    for (ZipEntry entry : zip.stream().toList()) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException(entry.getName() + " fails its checksum");
        }
      }
    }
  }
}
