package io.batchledger.opcua.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.ingest.live.Login;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.opcua.collect.UnitsSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerEntriesTest {
  private static final String GOOD =
      """
      site: Cork
      spoolLimit: 2GiB
      servers:
        - name: plc
          url: opc.tcp://127.0.0.1:4840
          user: collector
          passwordFile: secret.txt
          namespaces: {p: "urn:plant"}
          units:
            - equipment: 007
              batchId: p:s=R.Batch
              state: nsu=urn:plant;i=12
              states: {1: Running, 2: Complete}
              tags:
                NO: p:s=R.Valve;1
                TT-101: {node: "p:s=R.T", unit: °C, high: 80.50, sampling: 1s}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Ru\u0308hrer", "मिक्सर"})
  void aServersNameMayHoldCombiningMarks(String name) throws IOException {
    Path file =
        Files.writeString(folder.resolve("plant.yaml"), GOOD.replace("name: plc", "name: " + name));
    assertThat(server(read(file)).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void keepsTextAsWrittenAndEncryptsByDefault(String encoding) throws IOException {
    CollectorConfig config =
        read(Files.writeString(folder.resolve("plant.yaml"), GOOD, Charset.forName(encoding)));
    assertThat(config.data()).isEqualTo(folder.resolve("plant.data"));
    assertThat(config.spoolLimit()).isEqualTo(2L << 30);
    ServerConfig server = server(config);
    assertThat(server.site()).isEqualTo("Cork");
    assertThat(server.endpoint())
        .isEqualTo(
            new Endpoint(
                "opc.tcp://127.0.0.1:4840",
                Security.SIGN_AND_ENCRYPT,
                new Login("collector", null, folder.resolve("secret.txt"))));
    UnitConfig unit = server.units().get(0);
    assertThat(unit.equipment()).isEqualTo("007");
    assertThat(unit.tags())
        .extracting(tag -> tag.name() + " " + tag.node())
        .containsExactly(
            "BatchId nsu=urn:plant;s=R.Batch",
            "State nsu=urn:plant;i=12",
            "NO nsu=urn:plant;s=R.Valve;1",
            "TT-101 nsu=urn:plant;s=R.T");
    assertThat(unit.tags().get(1).names()).containsEntry("2", "Complete");
    assertThat(unit.tags().get(3))
        .extracting(TagConfig::unit, TagConfig::high, TagConfig::sampling)
        .containsExactly("°C", "80.50", Duration.ofSeconds(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p:s=R.Batch | ns=2;s=R.Batch | 11 | by index
      p:s=R.Batch | q:s=R.Batch | 11 | q, which is not under namespaces
      i=12 | i=twelve | 12 | is no node
      passwordFile | password | 7 | use passwordEnv or passwordFile
      states | stats | 13 | stats is no key here
      80.50 | "80,5" | 16 | decimal point
      2GiB | 2 | 2 | is no size
      opc.tcp | http | 5 | opc.tcp://HOST:PORT
      NO: | State: | 15 | another tag of 007
      NO: | TT-101: | 16 | given twice
      name: plc | name: series | 4 | none of record
      batchId: | alarms: | 12 | state needs batchId
      site: Cork | site: a: b | 1 | YAML does not allow
      """)
  void namesTheFileTheLineAndTheCause(String right, String wrong, int line, String cause)
      throws IOException {
    Path file = Files.writeString(folder.resolve("plant.yaml"), GOOD.replace(right, wrong));
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith(file + ", line " + line + ": ")
        .hasMessageContaining(cause);
  }

  private static CollectorConfig read(Path file) throws IOException {
    return CollectorFile.read(file, List.of(UnitsSource.KIND));
  }

  private static ServerConfig server(CollectorConfig config) {
    return ((UnitsSource) config.sources().get(0)).server();
  }
}
