package io.batchledger.opcua.publish;

import static java.util.Objects.requireNonNull;

import io.batchledger.opcua.pki.Identity;
import java.io.IOException;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.stack.core.security.CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.jspecify.annotations.Nullable;

/** Makes Milo servers that bind and advertise one address, and look up no host. */
public final class Servers {
  private static final List<SecurityPolicy> POLICIES =
      List.of(
          SecurityPolicy.Aes256_Sha256_RsaPss,
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep);
  private static final UserTokenPolicy ANONYMOUS =
      new UserTokenPolicy("anonymous", UserTokenType.Anonymous, null, null, null);

  private Servers() {}

  /**
   * A server that is not started yet.
   *
   * @param passwords null to let anyone in, also with no encryption
   * @param clients judges the certificates of clients
   */
  public static OpcUaServer create(
      Address address,
      String application,
      String version,
      @Nullable PasswordCheck passwords,
      CertificateValidator clients)
      throws IOException {
    Identity identity = Identity.in(address.pki(), application, List.of(address.host()));
    boolean open = passwords == null;
    Supplier<EndpointConfig.Builder> base =
        () ->
            EndpointConfig.newBuilder()
                .setBindAddress(address.bind())
                .setHostname(address.inUrl())
                .setBindPort(address.port())
                .setCertificate(identity.certificate());
    Set<EndpointConfig> endpoints = new LinkedHashSet<>();
    for (SecurityPolicy policy : POLICIES) {
      UserTokenPolicy token =
          open
              ? ANONYMOUS
              : new UserTokenPolicy(
                  "password-" + policy.name(), UserTokenType.UserName, null, null, policy.getUri());
      endpoints.add(
          base.get()
              .setSecurityPolicy(policy)
              .setSecurityMode(MessageSecurityMode.SignAndEncrypt)
              .addTokenPolicy(token)
              .build());
    }
    if (open) {
      endpoints.add(base.get().addTokenPolicy(ANONYMOUS).build());
    }
    OpcUaServerConfig config =
        OpcUaServerConfig.builder()
            .setEndpoints(endpoints)
            .setApplicationUri(identity.applicationUri())
            .setProductUri("urn:batchledger")
            .setApplicationName(LocalizedText.english("BatchLedger " + application))
            .setBuildInfo(
                new BuildInfo(
                    "urn:batchledger",
                    "BatchLedger",
                    "BatchLedger",
                    version,
                    "",
                    DateTime.NULL_VALUE))
            .setCertificateManager(certificates(identity, clients))
            .setIdentityValidator(
                passwords == null ? AnonymousIdentityValidator.INSTANCE : signIn(passwords))
            .build();
    return new OpcUaServer(
        config,
        profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
  }

  public static void start(OpcUaServer server, Address address) throws IOException {
    try {
      server.startup().join();
    } catch (java.util.concurrent.CompletionException e) {
      server.shutdown().join();
      throw new IOException(
          "cannot listen for OPC UA on "
              + address.bind()
              + " port "
              + address.port()
              + "; another program may have it",
          e);
    }
  }

  /**
   * Takes any client's certificate that is its own. It keys the encryption, and the password tells
   * who the client is.
   */
  public static CertificateValidator anyClient() {
    return (chain, applicationUri, hosts) -> {
      if (applicationUri != null) {
        CertificateValidationUtil.checkApplicationUri(chain.get(0), applicationUri);
      }
    };
  }

  private static IdentityValidator signIn(PasswordCheck passwords) {
    return new AbstractUsernameIdentityValidator() {
      @Override
      protected org.eclipse.milo.opcua.sdk.server.identity.Identity.@Nullable UsernameIdentity
          authenticateUsernamePassword(Session session, String user, String password) {
        return passwords.allow(
                user, password, requireNonNull(session.getClientAddress()).getHostAddress())
            ? new DefaultUsernameIdentity(user)
            : null;
      }
    };
  }

  private static CertificateManager certificates(Identity identity, CertificateValidator clients)
      throws IOException {
    CertificateFactory own =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return identity.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return new X509Certificate[] {identity.certificate()};
          }
        };
    try {
      return new DefaultCertificateManager(
          new MemoryCertificateQuarantine(),
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(), new MemoryCertificateStore(), own, clients));
    } catch (Exception e) {
      throw new IOException(identity.file() + " cannot be used: " + e.getMessage(), e);
    }
  }
}
