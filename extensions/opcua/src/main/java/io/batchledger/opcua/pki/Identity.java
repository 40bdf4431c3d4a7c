package io.batchledger.opcua.pki;

import static java.util.Objects.requireNonNull;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.List;
import java.util.UUID;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/**
 * An application's certificate and key, kept as {@code own/certificate.der} and {@code
 * own/key.der}.
 */
public record Identity(X509Certificate certificate, KeyPair keys, Path file) {
  static {
    // Milo asks for the signature of Aes256_Sha256_RsaPss by a name that the JDK does not know.
    Security.addProvider(new BouncyCastleProvider());
  }

  /**
   * Reads them, or first makes a self-signed pair.
   *
   * @param application such as {@code collector}
   * @param hosts the names and addresses for a new certificate; none is looked up
   */
  public static Identity in(Path pki, String application, List<String> hosts) throws IOException {
    Path folder = Files.createDirectories(pki.resolve("own"));
    Path file = folder.resolve("certificate.der");
    Path keyFile = folder.resolve("key.der");
    if (!Files.exists(file)) {
      create(application, hosts, file, keyFile);
    }
    try {
      X509Certificate certificate = CertificateUtil.decodeCertificate(Files.readAllBytes(file));
      var key =
          KeyFactory.getInstance("RSA")
              .generatePrivate(new PKCS8EncodedKeySpec(Files.readAllBytes(keyFile)));
      if (!(certificate.getPublicKey() instanceof RSAKey published)
          || !published.getModulus().equals(((RSAKey) key).getModulus())
          || CertificateUtil.getSanUri(certificate).isEmpty()) {
        throw new IOException(
            file + " must be the certificate of " + keyFile + ", with an application URI");
      }
      return new Identity(certificate, new KeyPair(certificate.getPublicKey(), key), file);
    } catch (GeneralSecurityException | UaException e) {
      throw new IOException(
          folder
              + " must hold an X.509 certificate.der and an RSA key.der in PKCS #8; delete both to get a new pair",
          e);
    }
  }

  public String applicationUri() {
    return CertificateUtil.getSanUri(certificate).orElseThrow();
  }

  private static void create(String application, List<String> hosts, Path file, Path keyFile)
      throws IOException {
    KeyPair keys;
    byte[] certificate;
    try {
      keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      SelfSignedCertificateBuilder builder =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName("BatchLedger " + application)
              .setOrganization("BatchLedger")
              .setValidityPeriod(Period.ofYears(10))
              .setApplicationUri("urn:batchledger:" + application + ":" + UUID.randomUUID());
      for (String host : hosts) {
        if (NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host)) {
          builder.addIpAddress(host);
        } else {
          builder.addDnsName(host);
        }
      }
      certificate = builder.build().getEncoded();
    } catch (Exception e) {
      throw new IOException("no certificate could be made: " + e.getMessage(), e);
    }
    // A temporary file starts out readable by its owner alone.
    Path draft = Files.createTempFile(requireNonNull(keyFile.getParent()), "key", null);
    Files.move(
        Files.write(draft, keys.getPrivate().getEncoded()),
        keyFile,
        StandardCopyOption.ATOMIC_MOVE);
    Files.move(
        Files.write(file.resolveSibling("certificate.new"), certificate),
        file,
        StandardCopyOption.ATOMIC_MOVE);
  }
}
