package io.batchledger.ingest.specification;

import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.ingest.source.Format;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A file of specifications in YAML. */
public final class SpecificationFormat implements Format {
  private static final int MOST_BYTES = 2 << 20;

  /** A mapping is YAML too, but has neither key. Either one is enough, so that a typo is named. */
  private static final Pattern KEY =
      Pattern.compile("(?m)^[\"']?(specification|products)[\"']?[ \\t]*:");

  /** JSON is YAML, and some programs write nothing else. */
  private static final Pattern AS_JSON = Pattern.compile("\\A\\s*\\{\\s*\"specification\"\\s*:");

  /** Whether a YAML file that lies in a folder of data is a specification. */
  public static boolean isIn(Path file) throws IOException {
    return Files.size(file) <= MOST_BYTES
        && new SpecificationFormat()
            .recognises(Source.of(file, Files.size(file), file.toString(), Options.NONE));
  }

  @Override
  public boolean recognises(Source source) {
    String head = source.head();
    // An export may name its specification in a preamble, but has no version and products there.
    boolean yaml =
        KEY.matcher(head).results().count() > 1
            || (KEY.matcher(head).find()
                && Pattern.compile("(?m)^(version|tests|tags):").matcher(head).find());
    return (yaml && !head.stripLeading().startsWith("<") && !isTable(head))
        || AS_JSON.matcher(head).find();
  }

  /** A table may have its head as rows of a label and a value, such as {@code products:;19}. */
  private static boolean isTable(String head) {
    return Pattern.compile("(?m)^\"?(specification|products):\"?[,;]").matcher(head).find();
  }

  @Override
  public void read(Source source, Output out) throws IOException {
    if (source.size() > MOST_BYTES) {
      throw new RefusedException(
          "a file of specifications may have at most 2 MiB; give each its own file");
    }
    StringWriter text = new StringWriter();
    try (Reader in = source.text()) {
      in.transferTo(text);
    }
    int damage = text.getBuffer().indexOf("\uFFFD");
    if (damage >= 0) {
      throw new RefusedException(
          text.toString().substring(0, damage + 1).lines().count(), Source.DAMAGED);
    }
    FileSpecifications found = new FileSpecifications(source.options());
    found.add(() -> SpecificationYaml.read(text.toString(), source.options().zone()));
    found.sendTo(out);
  }
}
