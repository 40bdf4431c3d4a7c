package io.batchledger.opcua.client;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.ingest.live.Login;
import io.batchledger.ingest.live.LoginRefusedException;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.pki.Identity;
import io.batchledger.opcua.pki.TrustList;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;

/**
 * Opens sessions under the collector's certificate. It goes only to the configured address,
 * whatever a server advertises.
 */
public final class Connector {
  private static final int PATIENCE_SECONDS = 30;

  /** Strongest first. The two that rest on SHA-1 are left out. */
  private static final List<String> POLICIES =
      Stream.of(
              SecurityPolicy.Aes256_Sha256_RsaPss,
              SecurityPolicy.Basic256Sha256,
              SecurityPolicy.Aes128_Sha256_RsaOaep,
              SecurityPolicy.None)
          .map(SecurityPolicy::getUri)
          .toList();

  private static final Set<Long> LOGIN_REFUSED =
      Set.of(
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_IdentityTokenInvalid,
          StatusCodes.Bad_IdentityTokenRejected);

  private final Identity identity;
  private final TrustList trust;

  /** Makes the collector's certificate if the folder has none. */
  public Connector(Path pki) throws IOException {
    identity = Identity.in(pki, "collector", List.of("localhost"));
    trust = new TrustList(pki);
  }

  public Connection connect(Endpoint endpoint) throws IOException, InterruptedException {
    EndpointDescription chosen = choose(endpoint);
    OpcUaClientConfigBuilder config =
        OpcUaClientConfig.builder()
            .setEndpoint(chosen)
            .setApplicationName(LocalizedText.english("BatchLedger collector"))
            .setApplicationUri(identity.applicationUri())
            .setProductUri("urn:batchledger")
            .setCertificate(identity.certificate())
            .setCertificateChain(new X509Certificate[] {identity.certificate()})
            .setKeyPair(identity.keys())
            .setCertificateValidator(trust)
            .setSessionTimeout(uint(60_000))
            .setRequestTimeout(uint(PATIENCE_SECONDS * 1000))
            .setEncodingLimits(new EncodingLimits(65_535, 512, 16 << 20, 128));
    Login login = endpoint.login();
    if (login != null) {
      config.setIdentityProvider(
          new UsernameProvider(
              login.user(),
              login.password(),
              trust,
              policies ->
                  policies.stream()
                      .filter(Connector::encrypts)
                      .findFirst()
                      .orElse(policies.get(0))));
    }
    if (endpoint.security() != Security.NONE
        || (login != null && tokens(chosen, endpoint).anyMatch(Connector::encrypts))) {
      requireTrust(chosen);
    }
    Connection connection = null;
    try {
      connection = new Connection(OpcUaClient.create(config.build()));
      connection.client().connectAsync().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      Connection open = connection;
      connection = null;
      return open;
    } catch (UaException | ExecutionException | TimeoutException e) {
      throw explain(endpoint, e);
    } finally {
      if (connection != null) {
        connection.close();
      }
    }
  }

  private IOException explain(Endpoint endpoint, Exception e) {
    StatusCode status = UaException.extractStatusCode(e).orElse(StatusCode.BAD);
    Login login = endpoint.login();
    if (LOGIN_REFUSED.contains(status.value())) {
      String who =
          login == null
              ? "anonymous sessions; give a user"
              : "the user " + login.user() + " with the password from " + login.place();
      return new LoginRefusedException(
          endpoint.url() + " refuses " + who + " (" + ServerException.name(status) + ")", e);
    }
    // Many servers just hang up on a certificate that they do not know.
    String hint =
        endpoint.security() == Security.NONE
            ? ""
            : "; it must trust the collector's certificate " + identity.file();
    return ServerException.of(endpoint.url() + " opened no session" + hint, e);
  }

  private void requireTrust(EndpointDescription chosen) throws ServerException {
    try {
      List<X509Certificate> chain =
          CertificateUtil.decodeCertificates(chosen.getServerCertificate().bytesOrEmpty());
      if (chain.isEmpty()) {
        throw new ServerException(chosen.getEndpointUrl() + " shows no certificate", null);
      }
      trust.validateCertificateChain(
          chain,
          chosen.getServer().getApplicationUri(),
          new String[] {EndpointUtil.getHost(chosen.getEndpointUrl())});
    } catch (UaException e) {
      throw new ServerException(
          String.valueOf(e.getMessage()).replaceFirst("^status=.*?, message=", ""), e);
    }
  }

  private static EndpointDescription choose(Endpoint endpoint)
      throws ServerException, InterruptedException {
    String url = endpoint.url();
    List<EndpointDescription> offered;
    try {
      offered = DiscoveryClient.getEndpoints(url).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw ServerException.of("no OPC UA server answers at " + url, e);
    }
    MessageSecurityMode mode =
        switch (endpoint.security()) {
          case SIGN_AND_ENCRYPT -> MessageSecurityMode.SignAndEncrypt;
          case SIGN -> MessageSecurityMode.Sign;
          case NONE -> MessageSecurityMode.None;
        };
    List<EndpointDescription> fitting =
        offered.stream()
            .filter(
                one ->
                    one.getSecurityMode() == mode && POLICIES.contains(one.getSecurityPolicyUri()))
            .sorted(Comparator.comparing(one -> POLICIES.indexOf(one.getSecurityPolicyUri())))
            .toList();
    if (fitting.isEmpty()) {
      String offers =
          offered.stream()
              .map(
                  one ->
                      one.getSecurityMode().name()
                          + " with "
                          + String.valueOf(one.getSecurityPolicyUri()).replaceFirst(".*#", ""))
              .distinct()
              .sorted()
              .collect(Collectors.joining(", "));
      throw new ServerException(
          url
              + " does not offer the security "
              + endpoint.security().word()
              + " with a current policy, only "
              + offers
              + "; change the server, or the setting security",
          null);
    }
    EndpointDescription chosen =
        fitting.stream()
            .filter(one -> tokens(one, endpoint).findAny().isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new ServerException(
                        url
                            + (endpoint.login() == null
                                ? " takes no anonymous sessions; give a user and a password"
                                : " takes no passwords; leave out the user"),
                        null));
    return EndpointUtil.updateUrl(chosen, EndpointUtil.getHost(url), EndpointUtil.getPort(url));
  }

  private static Stream<UserTokenPolicy> tokens(EndpointDescription offer, Endpoint endpoint) {
    UserTokenType type =
        endpoint.login() == null ? UserTokenType.Anonymous : UserTokenType.UserName;
    return Connection.listOf(offer.getUserIdentityTokens()).stream()
        .filter(policy -> policy.getTokenType() == type);
  }

  private static boolean encrypts(UserTokenPolicy policy) {
    String uri = policy.getSecurityPolicyUri();
    return uri != null && !uri.isEmpty() && !uri.equals(SecurityPolicy.None.getUri());
  }
}
