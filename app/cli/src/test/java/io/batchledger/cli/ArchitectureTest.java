package io.batchledger.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A module uses only those above it, and the rules know nothing of Kafka, SQL or HTTP. */
class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "wire",
          "batchml",
          "catalog",
          "assembler",
          "review",
          "ingest",
          "client",
          "streams",
          "archive",
          "scheduling",
          "opcua",
          "server",
          "cli");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              place ->
                  !place.contains("test-classes")
                      && !place.contains("-tests.jar")
                      && !place.contains("/avro/")
                      && !place.contains("Test"))
          .importPackages("io.batchledger");

  @Test
  void aModuleUsesOnlyThoseAboveIt() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
          .check(PRODUCT);
    }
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
        .check(PRODUCT);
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
        .check(PRODUCT);
  }

  @Test
  void theExamplesUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("io.batchledger.examples")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(ORDER.stream().filter(name -> !name.equals("client")).toList()))
        .check(PRODUCT);
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "io.batchledger." + module + "..").toArray(String[]::new);
  }
}
