package io.batchledger.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The bytes of a data folder, by what holds them. */
record FolderSize(SortedMap<String, Long> parts) {
  static final String ARCHIVE = "archive";

  /** Files may come and go meanwhile. */
  static FolderSize of(Path folder) {
    FolderSize size = new FolderSize(new TreeMap<>());
    size.add(folder, folder.toFile());
    return size;
  }

  FolderSize minus(FolderSize earlier) {
    SortedMap<String, Long> growth = new TreeMap<>(parts);
    earlier.parts.forEach((part, bytes) -> growth.merge(part, -bytes, Long::sum));
    return new FolderSize(growth);
  }

  long total() {
    return parts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Such as "12.0 bytes (archive 4.0, ledger 8.0)". */
  String each(long readings) {
    return Rounds.format("%.1f bytes (", total() / (double) readings)
        + parts.entrySet().stream()
            .filter(part -> part.getKey().equals(ARCHIVE) || part.getValue() * 20 > readings)
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(
                part ->
                    Rounds.format("%s %.1f", part.getKey(), part.getValue() / (double) readings))
            .collect(Collectors.joining(", "))
        + ")";
  }

  private void add(Path folder, File file) {
    File[] children = file.listFiles();
    if (children == null) {
      parts.merge(partOf(folder.relativize(file.toPath())), file.length(), Long::sum);
      return;
    }
    for (File child : children) {
      add(folder, child);
    }
  }

  private static String partOf(Path file) {
    String top = file.getName(0).toString();
    if (top.equals("kafka") && file.getNameCount() > 2) {
      String partition = file.getName(1).toString();
      return partition.startsWith("bpr.")
          ? partition.replaceAll("^bpr\\.(assembler-)?|-\\d+$", "")
          : "Kafka's own";
    }
    return top.startsWith(ARCHIVE) ? ARCHIVE : top.equals("state") ? top : "other";
  }
}
