package io.batchledger.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.node.TestCertificate;
import io.batchledger.publish.RegistrySettings;
import io.batchledger.wire.Framing;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.RegistryException;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistrySettingsTest {
  private static final Topics TOPICS = Topics.DEFAULT;
  private static final byte[] SCHEMA_77 = {0, 0, 0, 0, 77, 1};

  @Test
  void aWithheldSchemaCostsItsMessageButWithheldRightsCostNone() throws IOException {
    try (FakeRegistry registry = new FakeRegistry()) {
      Framing framing = RegistrySettings.framing(Map.of(Framing.URL, registry.url()), TOPICS);
      registry.withheld.add("77");
      assertThatThrownBy(() -> Wire.INPUT.decode(framing.read(TOPICS.events(), SCHEMA_77)))
          .isInstanceOf(MalformedMessageException.class)
          .hasMessageContainingAll("schema 77", "withheld");

      registry.withheld.add("1");
      assertThatThrownBy(() -> framing.read(TOPICS.events(), SCHEMA_77))
          .isInstanceOf(RegistryException.class)
          .hasMessageContaining("basic.auth.user.info");
    }
  }

  @Test
  void theNextAddressOfAListIsAskedWhenOneIsDown() throws IOException {
    try (FakeRegistry down = new FakeRegistry();
        FakeRegistry up = new FakeRegistry()) {
      down.outage.set(Integer.MAX_VALUE);
      RegistrySettings.framing(Map.of(Framing.URL, down.url() + ", " + up.url()), TOPICS).check();

      assertThat(up.subjects).containsExactly("bpr.events-io.batchledger.avro.Input");
    }
  }

  @Test
  void theRegistrysOwnTrustStoreIsUsed(@TempDir Path folder) throws Exception {
    TestCertificate certificate = TestCertificate.in(folder);
    char[] password = TestCertificate.PASSWORD.toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(certificate.store().toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    try (FakeRegistry registry = new FakeRegistry(tls)) {
      Map<String, String> settings = new HashMap<>(Map.of(Framing.URL, registry.url()));
      assertThatThrownBy(RegistrySettings.framing(settings, TOPICS)::check)
          .hasMessageContaining("certification path");

      settings.putAll(certificate.trust("schema.registry."));
      RegistrySettings.framing(settings, TOPICS).check();
      assertThat(registry.subjects).hasSize(1);
    }
  }
}
