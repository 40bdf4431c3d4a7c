package io.batchledger.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.node.Lines;
import io.batchledger.server.SharedServer;
import io.batchledger.server.Visitor;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What scripts, programs and dashboards were written against is still there. More may be added. */
class SurfaceTest {
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void commandsAndOptions(FrozenRelease release) throws IOException {
    assertNoneIsGone(release.lines("commands.txt"), Commands.all());
  }

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void routesParametersAndFields(FrozenRelease release) throws IOException {
    assertNoneIsGone(
        RouteFacts.of(new ObjectMapper().readTree(release.file("openapi.json").toFile())),
        RouteFacts.of(new Visitor(SharedServer.get().url()).json("/openapi.json")));
  }

  @ParameterizedTest
  @MethodSource(FrozenRelease.ALL)
  void metricsAndLabels(FrozenRelease release) throws IOException {
    Visitor visitor = new Visitor(SharedServer.get().url());
    // Some metrics appear only with their first measurement.
    Visitor.body(
        200, visitor.send("POST", "/api/v1/inputs?name=a.jsonl&wait=true", Lines.batch("METERED")));
    assertNoneIsGone(
        metricFacts(release.lines("metrics.txt")),
        metricFacts(Visitor.body(200, visitor.get("/metrics")).lines().toList()));
  }

  /** Each metric with its type, its labels, and the values that a query may select. */
  private static Set<String> metricFacts(List<String> scrape) {
    Set<String> facts = new TreeSet<>();
    for (String line : scrape) {
      if (line.startsWith("# TYPE ")) {
        facts.add(line);
      } else if (!line.startsWith("#")) {
        String name = line.split("[{ ]", 2)[0];
        // The labels of requests depend on the traffic, and those of memory on the JVM.
        boolean valuesVary = name.startsWith("bpr_http_") || name.startsWith("jvm_");
        facts.add(name);
        LABEL
            .matcher(line)
            .results()
            .forEach(label -> facts.add(name + " " + label.group(valuesVary ? 1 : 0)));
      }
    }
    return facts;
  }

  private static void assertNoneIsGone(Collection<String> then, Set<String> now) {
    assertThat(then).hasSizeGreaterThan(20);
    assertThat(then.stream().filter(fact -> !now.contains(fact))).as("what is gone").isEmpty();
  }
}
