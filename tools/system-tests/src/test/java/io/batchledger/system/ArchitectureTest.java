package io.batchledger.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A module uses only those above it, and the rules know nothing of Kafka, SQL or HTTP. */
class ArchitectureTest {
  private static final Path PROJECT = Path.of(System.getProperty("project.dir"));

  /** The modules, in the order of the top pom.xml. */
  private static final List<String> ORDER = new ArrayList<>();

  /** For each source file of the product, as "io/batchledger/wire/Topics", its module's place. */
  private static final Map<String, Integer> PLACES = new HashMap<>();

  private static JavaClasses product;

  @BeforeAll
  static void readTheProduct() throws IOException {
    Pattern.compile("<module>(.*)</module>")
        .matcher(Files.readString(PROJECT.resolve("pom.xml")))
        .results()
        .forEach(match -> ORDER.add(match.group(1)));
    for (String module : ORDER) {
      Path sources = PROJECT.resolve(module).resolve("src/main/java");
      if (Files.isDirectory(sources)) {
        try (Stream<Path> files = Files.walk(sources)) {
          files
              .map(file -> sources.relativize(file).toString().replace('\\', '/'))
              .filter(name -> name.endsWith(".java"))
              .forEach(name -> PLACES.put(name.replace(".java", ""), ORDER.indexOf(module)));
        }
      }
    }
    product =
        new ClassFileImporter()
            .withImportOption(
                place ->
                    PLACES.containsKey(
                        place.asURI().toString().replaceAll(".*/(io/batchledger/[^$.]*).*", "$1")))
            .importPackages("io.batchledger");
    assertThat(product.size()).isGreaterThan(500);
  }

  @Test
  void aModuleUsesOnlyThoseAboveIt() {
    assertThat(
            product.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> place(use.getTargetClass()) > place(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.batchledger.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void theClientNeedsNeitherTheAssemblerNorTheReaders() {
    assertThat(ORDER).containsSubsequence("client", "bpr-assembler", "ingest");
  }

  @Test
  void theTopologyAndTheArchiveReadNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("streams", "archive")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.batchledger.ingest..")
        .check(product);
  }

  @Test
  void theRulesKnowNothingOfKafkaSqlOrHttp() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("batchml", "catalog", "assembler", "review")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..", "java.sql..", "org.jdbi..", "io.javalin..", "java.net.http..")
        .check(product);
  }

  @Test
  void theAssemblersRulesLeaveBytesToTypedStores() {
    String store = "io.batchledger.assembler.store";
    noClasses()
        .that()
        .resideInAPackage("io.batchledger.assembler..")
        .and()
        .resideOutsideOfPackage(store)
        .and()
        .haveNameNotMatching(".*(Store|Codec|Key)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(store + ".(Packer|Unpacker|PagedMap|StoredValues).*")
        .orShould()
        .callMethod(store + ".Scope", "get", "java.lang.String")
        .orShould()
        .callMethod(store + ".Scope", "put", "java.lang.String", "[B")
        .orShould()
        .callMethod(store + ".Scope", "map", "java.lang.String")
        .because("a rule must be readable without its encoding; give it a typed ...Store")
        .check(product);
  }

  @Test
  void theRulesTakeTheTimeAsAnArgument() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("catalog", "assembler", "review")))
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(product);
  }

  @Test
  void theExamplesUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("io.batchledger.examples")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(
                List.of(
                    "wire", "input", "publish", "remote", "failure", "batchml", "catalog",
                    "review")))
        .check(product);
  }

  private static int place(JavaClass type) {
    return PLACES.getOrDefault(
        type.getBaseComponentType().getName().replace('.', '/').replaceAll("\\$.*", ""), -1);
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "io.batchledger." + module + "..").toArray(String[]::new);
  }
}
