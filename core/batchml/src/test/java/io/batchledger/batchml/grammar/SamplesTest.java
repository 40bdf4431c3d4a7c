package io.batchledger.batchml.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real documents of five versions. */
class SamplesTest {
  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("samples/b2mml"))) {
      return files.sorted().toList();
    }
  }

  @Test
  void eachConvertsToValidV0600AndNoValueIsLostUnannounced(@TempDir Path folder)
      throws IOException {
    List<Path> converted = new ArrayList<>();
    for (Path sample : samples()) {
      List<Warning> warnings = new ArrayList<>();
      byte[] output = convert(Files.readAllBytes(sample), warnings);
      converted.add(Files.write(folder.resolve(sample.getFileName()), output));

      List<String> lost = values(Xml.parse(Files.readAllBytes(sample)));
      values(Xml.parse(output)).forEach(lost::remove);
      for (String value : new TreeSet<>(lost)) {
        assertThat(
                warnings.stream()
                    .filter(warning -> warning.message().contains(Warning.quote(value))))
            .as("warnings of %s that name %s", sample.getFileName(), value)
            .hasSizeGreaterThanOrEqualTo(Collections.frequency(lost, value));
      }
    }
    assertThat(converted).hasSizeGreaterThanOrEqualTo(10);
    Judges.assertValid(converted.toArray(Path[]::new));
  }

  @Test
  void convertingAgainChangesNothingAndWarnsOfNothing() throws IOException {
    for (Path sample : samples()) {
      byte[] once = convert(Files.readAllBytes(sample), new ArrayList<>());
      List<Warning> warnings = new ArrayList<>();
      assertThat(convert(once, warnings)).as("%s", sample).isEqualTo(once);
      assertThat(warnings).as("%s", sample).isEmpty();
      assertThat(Document.read(sample).root()).isEqualTo(Xml.parse(once));
    }
  }

  static byte[] convert(byte[] document, List<Warning> warnings) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Converter.convert(new ByteArrayInputStream(document), out, warnings::add);
    return out.toByteArray();
  }

  private static List<String> values(Element element) {
    List<String> values = new ArrayList<>(element.attributes().values());
    values.add(element.text());
    element.children().forEach(child -> values.addAll(values(child)));
    values.removeIf(String::isBlank);
    return values;
  }
}
