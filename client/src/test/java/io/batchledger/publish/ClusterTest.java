package io.batchledger.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void settingsAreReadHoweverTheFileWasSaved(String encoding, boolean marked) throws IOException {
    String text =
        (marked ? "\uFEFF" : "") + "security.protocol=SASL_SSL\r\nssl.key.password=Grüße\r\n";
    Path file =
        Files.writeString(folder.resolve("client.properties"), text, Charset.forName(encoding));

    assertThat(Cluster.at("hosts", file, Topics.DEFAULT).settings())
        .isEqualTo(
            Map.of(
                "bootstrap.servers",
                "hosts",
                "security.protocol",
                "SASL_SSL",
                "ssl.key.password",
                "Grüße"));
  }

  @Test
  void aBackslashThatCannotBeReadNamesTheFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("client.properties"), "ssl.truststore.location=C:\\users\\ca.pem");
    assertThatThrownBy(() -> Cluster.at("hosts", file, Topics.DEFAULT))
        .hasMessageContaining("client.properties")
        .hasMessageContaining("backslash");
  }

  @Test
  void noSettingThatCanLoseDataReachesAClientUnderAnyPrefix() {
    Cluster cluster =
        Cluster.at("127.0.0.1:1")
            .with("auto.offset.reset", "latest")
            .with("main.consumer.auto.offset.reset", "latest")
            .with("producer.acks", "0")
            .with("partitioner.ignore.keys", "true")
            .with("production.exception.handler", "Continue")
            .with("consumer.fetch.min.bytes", "9");

    assertThat(cluster.properties())
        .containsOnlyKeys("bootstrap.servers", "enable.metrics.push", "consumer.fetch.min.bytes");
  }
}
