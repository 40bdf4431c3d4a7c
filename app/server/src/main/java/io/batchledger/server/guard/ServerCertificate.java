package io.batchledger.server.guard;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A TLS key with its certificate, and the DNS names that the certificate is for. */
public record ServerCertificate(SSLContext context, Set<String> names) {
  private static final Integer DNS_NAME = 2;

  /**
   * Reads a PKCS #12 file. Throws IllegalArgumentException, with a message for users, if it is of
   * no use.
   */
  public static ServerCertificate read(Path file, String password) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(new ByteArrayInputStream(bytes), password.toCharArray());
      List<X509Certificate> own = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)
            && store.getCertificate(alias) instanceof X509Certificate certificate) {
          own.add(certificate);
        }
      }
      if (own.isEmpty()) {
        throw new IllegalArgumentException(file + " holds no private key with a certificate");
      }
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return new ServerCertificate(context, names(own));
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalArgumentException(
          file
              + " is no PKCS #12 file that opens with this password ("
              + e.getMessage()
              + "); make one with `openssl pkcs12 -export -in cert.pem -inkey key.pem -out server.p12`",
          e);
    }
  }

  private static Set<String> names(List<X509Certificate> certificates)
      throws CertificateParsingException {
    Set<String> names = new TreeSet<>();
    for (X509Certificate certificate : certificates) {
      for (List<?> name :
          requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())) {
        if (DNS_NAME.equals(name.get(0))) {
          names.add(name.get(1).toString().toLowerCase(Locale.ROOT));
        }
      }
    }
    return names;
  }
}
