package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.cli.Run;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.Office;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.guard.ServerCertificate;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command-line clients against a server that has accounts and TLS. */
class ClientsTest {
  @Test
  void aTokenPublishesAndReadsOverTlsAndTheLedgerNamesIt(@TempDir Path folder) throws Exception {
    Path keystore = folder.resolve("server.p12");
    Path certificate = folder.resolve("server.pem");
    Path key = folder.resolve("server.key");
    openssl(
        "req",
        "-x509",
        "-newkey",
        "ec",
        "-pkeyopt",
        "ec_paramgen_curve:P-256",
        "-nodes",
        "-subj",
        "/CN=test",
        "-addext",
        "subjectAltName=IP:127.0.0.1,DNS:bpr.example.com",
        "-keyout",
        key,
        "-out",
        certificate);
    openssl(
        "pkcs12",
        "-export",
        "-in",
        certificate,
        "-inkey",
        key,
        "-passout",
        "pass:",
        "-out",
        keystore);
    Office office = Office.get();
    Exposure exposure =
        Exposure.of("127.0.0.1", 0, ServerCertificate.read(keystore, ""), null, true);
    URI url = LedgerServer.start(office.node, exposure, ZoneOffset.UTC).url();
    Path token =
        Files.writeString(
            folder.resolve("token"),
            office.directory.tokens().add("line-1", true, Actor.system("test")) + "\n");
    Path inputs =
        Files.writeString(
            folder.resolve("in.jsonl"),
            "{\"kind\":\"comment\",\"batchId\":\"over-tls\",\"text\":\"Hello\"}\n");

    assertThat(exposure.names()).containsExactly("bpr.example.com");
    assertThat(Run.of("list", "--url", url, "--ca", certificate).err()).contains("BPR_TOKEN");
    Run.of("ingest", inputs, "--wait", "--url", url, "--ca", certificate, "--token-file", token)
        .succeeded();
    assertThat(Run.of("list", "--url", url, "--ca", certificate, "--token-file", token).succeeded())
        .contains("over-tls");
    assertThat(office.as(Role.VIEWER).page("/records/over-tls/versions").text())
        .contains("token:line-1");
  }

  private static void openssl(Object... arguments) throws Exception {
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of(Needs.program("openssl")), Stream.of(arguments))
                    .map(Object::toString)
                    .toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
