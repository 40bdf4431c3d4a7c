package io.batchledger.batchml.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedDocumentsTest {
  private static final long SEED = Long.getLong("seed", 88);

  @TempDir Path folder;

  @Test
  void documentsOfEveryKindSurviveReadingAndWriting() throws IOException {
    Generator generator = new Generator(SEED);
    List<Path> written = new ArrayList<>();
    for (String root : Generator.roots()) {
      Element document = generator.document(root);
      List<Warning> warnings = new ArrayList<>();
      byte[] converted = SamplesTest.convert(Canonical.bytes(document), warnings);
      assertThat(warnings).as(root).isEmpty();
      assertThat(Xml.parse(converted)).as(root).isEqualTo(document);
      written.add(Files.write(folder.resolve(root + ".xml"), converted));
    }
    Judges.assertValid(written.toArray(Path[]::new));
  }

  @Test
  void damagedDocumentsOfEveryKindBecomeValidOrAreRefused() throws IOException {
    Generator generator = new Generator(SEED + 1);
    List<Path> written = new ArrayList<>();
    for (String root : Generator.roots()) {
      byte[] converted =
          ReaderFuzzer.check(Canonical.bytes(generator.damaged(generator.document(root))));
      if (converted != null) {
        written.add(Files.write(folder.resolve(root + ".xml"), converted));
      }
    }
    assertThat(written.size()).isGreaterThan(Generator.roots().size() * 9 / 10);
    Judges.assertValid(written.toArray(Path[]::new));
  }
}
