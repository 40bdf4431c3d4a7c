package io.batchledger.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.output.OutputFilter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program that was compiled against a release's {@code io.batchledger.client} and {@code
 * io.batchledger.avro} links and compiles against today's.
 */
class PublicClassesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void noClassOrMemberIsGoneOrChanged(FrozenRelease release) throws IOException {
    Path then = release.file("api.jar");
    List<JApiClass> classes =
        new JarArchiveComparator(new JarArchiveComparatorOptions())
            .compare(
                new JApiCmpArchive(then.toFile(), release.toString()),
                new JApiCmpArchive(sameClassesToday(then).toFile(), "today"));

    assertThat(classes)
        .map(JApiClass::getFullyQualifiedName)
        .contains("io.batchledger.client.BatchLedger", "io.batchledger.avro.Input");
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(classes);
    assertThat(classes.stream().flatMap(PublicClassesTest::breaks)).isEmpty();
  }

  /** A jar of those classes of the frozen jar that are still on the class path. */
  private Path sameClassesToday(Path frozen) throws IOException {
    Path jar = folder.resolve("today.jar");
    try (ZipFile names = new ZipFile(frozen.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (ZipEntry entry : Collections.list(names.entries())) {
        try (InputStream in = ClassLoader.getSystemResourceAsStream(entry.getName())) {
          if (in != null) {
            out.putNextEntry(new ZipEntry(entry.getName()));
            in.transferTo(out);
          }
        }
      }
    }
    return jar;
  }

  private static Stream<String> breaks(JApiClass type) {
    String name = type.getFullyQualifiedName();
    return Stream.of(
            breaks(name, type),
            breaks(name + " superclass", type.getSuperclass()),
            type.getInterfaces().stream()
                .flatMap(each -> breaks(name + " " + each.getFullyQualifiedName(), each)),
            type.getConstructors().stream().flatMap(each -> breaks(name + " constructor", each)),
            type.getMethods().stream().flatMap(each -> breaks(name + "." + each.getName(), each)),
            type.getFields().stream().flatMap(each -> breaks(name + "." + each.getName(), each)))
        .flatMap(found -> found);
  }

  private static Stream<String> breaks(String name, JApiCompatibility part) {
    return part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .map(change -> name + ": " + change.getType());
  }
}
