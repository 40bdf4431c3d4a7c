package io.batchledger.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;

/** A key and a self-signed certificate for 127.0.0.1, in one PKCS #12 file. */
public record TestCertificate(Path store) {
  public static final String PASSWORD = "only-for-tests";

  public static TestCertificate in(Path folder) throws Exception {
    Path store = folder.resolve("tls.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    return new TestCertificate(store);
  }

  /** The Kafka settings that trust it, each name after a prefix. */
  public Map<String, String> trust(String prefix) {
    return Map.of(
        prefix + "ssl.truststore.location",
        store.toString(),
        prefix + "ssl.truststore.password",
        PASSWORD);
  }
}
