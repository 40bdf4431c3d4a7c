package io.batchledger.server.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExposureTest {
  private static final URI PROXY = URI.create("https://bpr.example.com");

  @Test
  void anyOtherHostNeedsAccountsAndTlsOrAProxy() {
    assertThatThrownBy(() -> Exposure.of("0.0.0.0", 0, null, null, false))
        .hasMessageContaining("bpr user add")
        .hasMessageContaining("--tls-keystore");
    assertThatThrownBy(() -> Exposure.of("0.0.0.0", 0, null, null, true))
        .hasMessageContaining("--proxy")
        .hasMessageNotContaining("bpr user add");
    assertThatThrownBy(() -> Exposure.of("127.0.0.1", 0, null, PROXY, false))
        .hasMessageContaining("bpr user add");
    assertThatThrownBy(
            () -> Exposure.of("0.0.0.0", 0, null, URI.create("http://bpr.example.com"), true))
        .hasMessageContaining("https://HOST");
    assertThat(Exposure.of("0.0.0.0", 0, null, PROXY, true).isLocal()).isFalse();
    assertThat(Exposure.of("::1", 0, null, null, false).isLocal()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8080,true,true",
    "[::1]:80,true,true",
    "BPR.example.com,false,true",
    "192.0.2.7:8080,false,true",
    "localhost.example.org,false,false",
    "127.0.0.1.example.org,false,false",
    "'',false,false"
  })
  void itAnswersOnlyToItsOwnNames(String host, boolean onLoopback, boolean behindProxy) {
    assertThat(Exposure.loopback(0).answersTo(host, true)).isEqualTo(onLoopback);
    assertThat(Exposure.of("0.0.0.0", 0, null, PROXY, true).answersTo(host, false))
        .isEqualTo(behindProxy);
  }

  @Test
  void theProxysOriginIsItsOwn() {
    Exposure exposure =
        Exposure.of("0.0.0.0", 0, null, URI.create("https://bpr.example.com:443/"), true);
    assertThat(exposure.isOwnOrigin("https://bpr.example.com", "127.0.0.1:8080")).isTrue();
    assertThat(exposure.isOwnOrigin("https://bpr.example.com:8443", "127.0.0.1:8080")).isFalse();
  }
}
