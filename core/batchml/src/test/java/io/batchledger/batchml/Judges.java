package io.batchledger.batchml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Judges documents with tools that share no code with the product. Each {@link Needs} its tools.
 */
public final class Judges {
  private static final Map<String, Path> SCHEMAS = new TreeMap<>();

  private Judges() {}

  /** A program's exit code, and its standard output and error together. */
  public record Verdict(int exitCode, String output) {}

  /**
   * Asserts that xmllint finds each file valid against MESA's V0600 schema for its root element.
   */
  public static void assertValid(Path... files) throws IOException {
    Map<Path, List<Path>> bySchema = new TreeMap<>();
    for (Path file : files) {
      bySchema.computeIfAbsent(schemaOf(file), schema -> new ArrayList<>()).add(file);
    }
    for (Map.Entry<Path, List<Path>> group : bySchema.entrySet()) {
      Verdict verdict = xmllint(group.getKey(), group.getValue());
      assertThat(verdict.exitCode()).as(verdict.output()).isZero();
    }
  }

  /** The same for a document in memory. */
  public static void assertValid(byte[] document) throws IOException {
    Path file = Files.write(Files.createTempFile("judged", ".xml"), document);
    try {
      assertValid(file);
    } finally {
      Files.delete(file);
    }
  }

  /**
   * Asserts that check_record.py passes the files: schema, hashes, chain, and seals given a key.
   */
  public static void assertSealed(@Nullable Path publicPem, List<Path> files) throws IOException {
    Verdict verdict = checkRecord(publicPem, files);
    assertThat(verdict.exitCode()).as(verdict.output()).isZero();
  }

  public static Verdict checkRecord(@Nullable Path publicPem, List<Path> files) throws IOException {
    Needs.program("xmllint");
    List<Object> command = new ArrayList<>();
    command.add(Needs.program("python", "python3", "python"));
    command.add(Needs.shared("tools/check_record.py"));
    if (publicPem != null) {
      Needs.program("openssl");
      command.addAll(List.of("--key", publicPem));
    }
    command.addAll(files);
    return run(command);
  }

  /** What check_log.py says of checkpoints, given a JSON array of the leaves' texts. */
  public static Verdict checkLog(Path publicPem, Path leaves, Path... checkpoints)
      throws IOException {
    Needs.program("openssl");
    List<Object> command = new ArrayList<>();
    command.add(Needs.program("python", "python3", "python"));
    command.addAll(List.of(Needs.shared("tools/check_log.py"), publicPem, leaves));
    command.addAll(List.of(checkpoints));
    return run(command);
  }

  public static Verdict xmllint(Path schema, List<Path> files) throws IOException {
    List<Object> command = new ArrayList<>();
    command.add(Needs.program("xmllint"));
    command.addAll(List.of("--noout", "--nonet", "--huge", "--schema", schema));
    command.addAll(files);
    return run(command);
  }

  /** The schema that declares the file's root element. */
  public static Path schemaOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = Xml.reader(in);
      reader.nextTag();
      Path schema = schemas().get(reader.getLocalName());
      assertThat(schema).as("the V0600 schema of <%s>", reader.getLocalName()).isNotNull();
      return schema;
    } catch (XMLStreamException e) {
      throw new AssertionError(file + " is not well-formed", e);
    }
  }

  private static synchronized Map<String, Path> schemas() throws IOException, XMLStreamException {
    Path folder = Needs.shared("xsd/V0600");
    if (SCHEMAS.isEmpty()) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path schema : files.sorted().toList()) {
          // The AllSchemas files do not compile in xmllint.
          if (!schema.getFileName().toString().startsWith("All")) {
            Xml.parse(Files.readAllBytes(schema))
                .children("element")
                .forEach(root -> SCHEMAS.putIfAbsent(root.attributes().get("name"), schema));
          }
        }
      }
    }
    return SCHEMAS;
  }

  /** Runs a program to its end. */
  public static Verdict run(List<Object> command) throws IOException {
    Process process =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Verdict(process.onExit().join().exitValue(), output);
  }
}
