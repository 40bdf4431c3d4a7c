package io.batchledger.review.history;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.review.entry.Fields;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that a reviewer attached, as its record seals it: by SHA-256 in hex, and by name. */
public record AttachedFile(String digest, String name) {
  private static final Pattern REFERENCE = Pattern.compile("sha256:([0-9a-f]{64})");

  /** Those of one version, in document order and each once. */
  public static Set<AttachedFile> in(EntrySource version) throws IOException {
    Set<AttachedFile> files = new LinkedHashSet<>();
    version.forEach(
        Set.of(Container.COMMENTS),
        (container, comment) -> {
          Matcher reference = REFERENCE.matcher(Fields.textOr("", comment, "ExternalReference"));
          if (Fields.entryId(comment).startsWith("review/") && reference.matches()) {
            files.add(
                new AttachedFile(
                    reference.group(1), Fields.textOr("file", comment, "Description")));
          }
        });
    return files;
  }
}
