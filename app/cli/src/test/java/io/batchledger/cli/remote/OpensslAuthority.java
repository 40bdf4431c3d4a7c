package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** An RFC 3161 authority on loopback, whose every answer comes from {@code openssl ts}. */
final class OpensslAuthority implements AutoCloseable {
  final Path certificate;
  private final Path folder;
  private final Path openssl = Needs.program("openssl");
  private final HttpServer http;

  OpensslAuthority(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    certificate = folder.resolve("tsa.pem");
    Files.writeString(
        folder.resolve("tsa.cnf"),
        """
        [req]
        distinguished_name = name
        [name]
        [stamping]
        extendedKeyUsage = critical,timeStamping
        [tsa]
        default_tsa = one
        [one]
        serial = %s
        signer_digest = sha256
        ess_cert_id_alg = sha256
        default_policy = 1.2.3.4
        digests = sha256
        """
            .formatted(folder.resolve("serial").toString().replace('\\', '/')));
    openssl(
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=TestAuthority"
            + " -config @tsa.cnf -extensions stamping -keyout @tsa.key -out @tsa.pem");
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.createContext("/stamp", this::answer);
    http.start();
  }

  /** Any other path than {@code /stamp} is answered with a 404. */
  URI url(String path) {
    return URI.create("http://127.0.0.1:" + http.getAddress().getPort() + path);
  }

  /** Asserts that {@code openssl ts -verify} accepts the token for the content. */
  void assertStamped(byte[] token, String content) throws IOException {
    Files.write(folder.resolve("token"), token);
    Files.writeString(folder.resolve("content"), content);
    openssl("ts -verify -config @tsa.cnf -token_in -in @token -data @content -CAfile @tsa.pem");
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Files.write(folder.resolve("query"), exchange.getRequestBody().readAllBytes());
      openssl(
          "ts -reply -config @tsa.cnf -queryfile @query -signer @tsa.pem -inkey @tsa.key -out @reply");
      exchange.sendResponseHeaders(200, 0);
      Files.copy(folder.resolve("reply"), exchange.getResponseBody());
    }
  }

  /** A word that starts with {@code @} names a file in the folder. */
  private void openssl(String arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(openssl));
    Pattern.compile(" ")
        .splitAsStream(arguments)
        .forEach(
            word -> command.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word));
    Judges.Verdict verdict = Judges.run(command);
    assertThat(verdict.exitCode()).as(verdict.output()).isZero();
  }
}
