package io.batchledger.ingest.live;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whose certificates a source accepts: those in a PEM file, or with none those that Java trusts.
 */
public record Trust(@Nullable Path file) {
  /** Reads the file anew, so that it can be mended while the collector runs. */
  public SSLContext context() throws IOException {
    try {
      return file == null ? SSLContext.getDefault() : trusting(file);
    } catch (IOException | GeneralSecurityException e) {
      throw new IOException(
          "trust names " + file + ", which is missing or holds no certificate", e);
    }
  }

  /** A context that accepts only the certificates in a PEM file. */
  public static SSLContext trusting(Path pem) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(pem)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority-" + store.size(), certificate);
      }
      if (store.size() == 0) {
        throw new CertificateException("it is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls;
    }
  }

  /**
   * Why a connection failed, in words for users, with the way out if a certificate was the cause.
   */
  public static IOException failure(String what, Throwable failure) {
    String reason = "no connection";
    boolean certificate = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      reason = requireNonNullElse(cause.getMessage(), reason);
      certificate |= cause instanceof CertificateException;
    }
    return new IOException(
        certificate
            ? what
                + ": its certificate is not trusted ("
                + reason
                + "); name its authority's PEM file under trust, and use the host name that it bears"
            : what + " (" + reason + ")",
        failure);
  }
}
