package io.batchledger.opcua.pki;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.jspecify.annotations.Nullable;

/**
 * The servers and authorities in the folder {@code trusted}, which is read at each connection. A
 * certificate that is not there is put in {@code rejected}, for someone to look at and move.
 */
public final class TrustList implements CertificateValidator {
  private final Path trusted;
  private final Path rejected;

  public TrustList(Path pki) throws IOException {
    trusted = Files.createDirectories(pki.resolve("trusted"));
    rejected = Files.createDirectories(pki.resolve("rejected"));
  }

  /** The exception's message is for users. */
  @Override
  public void validateCertificateChain(
      List<X509Certificate> chain, @Nullable String applicationUri, String @Nullable [] hosts)
      throws UaException {
    X509Certificate certificate = chain.get(0);
    MemoryTrustListManager list = load();
    Set<ValidationCheck> checks =
        EnumSet.of(
            ValidationCheck.VALIDITY, ValidationCheck.REVOCATION, ValidationCheck.APPLICATION_URI);
    if (!list.getTrustedCertificates().contains(certificate)) {
      // An authority vouches for many servers, so only the host's name tells them apart.
      checks.add(ValidationCheck.HOSTNAME);
    }
    MemoryCertificateQuarantine strangers = new MemoryCertificateQuarantine();
    try {
      new DefaultClientCertificateValidator(list, checks, strangers)
          .validateCertificateChain(chain, applicationUri, hosts);
    } catch (UaException e) {
      String thumbprint =
          HexFormat.of().formatHex(CertificateUtil.thumbprint(certificate).bytesOrEmpty());
      String name =
          "the server's certificate "
              + certificate.getSubjectX500Principal()
              + " (thumbprint "
              + thumbprint
              + ")";
      boolean unknown =
          !strangers.getRejectedCertificates().isEmpty()
              && checks.contains(ValidationCheck.HOSTNAME);
      throw new UaException(
          e.getStatusCode(),
          unknown
              ? name
                  + " is not trusted. If it is the right one, move "
                  + keep(certificate, thumbprint)
                  + " to "
                  + trusted
              : name + " is refused: " + e.getMessage());
    }
  }

  private Path keep(X509Certificate certificate, String thumbprint) throws UaException {
    try {
      return Files.write(rejected.resolve(thumbprint + ".der"), certificate.getEncoded());
    } catch (IOException | GeneralSecurityException e) {
      throw new UaException(
          StatusCodes.Bad_CertificateUntrusted,
          "the server's certificate is not trusted, and " + rejected + " cannot be written",
          e);
    }
  }

  private MemoryTrustListManager load() throws UaException {
    MemoryTrustListManager list = new MemoryTrustListManager();
    List<X509CRL> revocations = new ArrayList<>();
    Path reading = trusted;
    try (Stream<Path> files = Files.list(trusted)) {
      CertificateFactory x509 = CertificateFactory.getInstance("X.509");
      for (Path file :
          files
              .filter(path -> path.toString().matches("(?i).*\\.(der|pem|crt|cer|crl)"))
              .toList()) {
        reading = file;
        InputStream bytes = new ByteArrayInputStream(Files.readAllBytes(file));
        if (file.toString().matches("(?i).*\\.crl")) {
          x509.generateCRLs(bytes).forEach(crl -> revocations.add((X509CRL) crl));
        } else {
          x509.generateCertificates(bytes)
              .forEach(one -> list.addTrustedCertificate((X509Certificate) one));
        }
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new UaException(
          StatusCodes.Bad_ConfigurationError,
          reading + " cannot be read as a certificate or revocation list",
          e);
    }
    list.setTrustedCrls(revocations);
    return list;
  }
}
