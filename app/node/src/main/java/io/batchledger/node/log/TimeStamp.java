package io.batchledger.node.log;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.DocumentException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampToken;
import org.bouncycastle.tsp.TimeStampTokenInfo;

/**
 * What an RFC 3161 token says: that some content existed at this time.
 *
 * @param authority the subject of the certificate that signed it
 */
public record TimeStamp(Instant time, String authority) {
  /**
   * Checks that a token is for this content and is signed by the certificate that it holds.
   *
   * @param roots the certificates of which one must vouch for that one; none to leave this
   *     unchecked
   * @throws DocumentException with the reason, if it does not hold
   */
  public static TimeStamp verify(byte[] der, byte[] content, List<X509Certificate> roots)
      throws DocumentException {
    try {
      TimeStampToken token = new TimeStampToken(new CMSSignedData(der));
      TimeStampTokenInfo info = token.getTimeStampInfo();
      if (!info.getMessageImprintAlgOID().equals(TSPAlgorithms.SHA256)
          || !Arrays.equals(info.getMessageImprintDigest(), Sha256.of(content))) {
        throw new TSPException("it was given for other content");
      }
      List<X509Certificate> held = new ArrayList<>();
      X509Certificate signer = null;
      for (X509CertificateHolder holder : token.getCertificates().getMatches(null)) {
        X509Certificate certificate = new JcaX509CertificateConverter().getCertificate(holder);
        held.add(certificate);
        signer = token.getSID().match(holder) ? certificate : signer;
      }
      if (signer == null) {
        throw new TSPException("it lacks the authority's certificate");
      }
      token.validate(new JcaSimpleSignerInfoVerifierBuilder().build(signer));
      if (!roots.isEmpty()) {
        requirePath(signer, held, roots, info);
      }
      return new TimeStamp(
          info.getGenTime().toInstant(), signer.getSubjectX500Principal().getName());
    } catch (CMSException
        | TSPException
        | OperatorCreationException
        | GeneralSecurityException
        | IOException
        | RuntimeException e) {
      throw new DocumentException(0, String.valueOf(e.getMessage()));
    }
  }

  /** Judged at the stamp's own time, so that it outlives the authority's certificate. */
  private static void requirePath(
      X509Certificate signer,
      List<X509Certificate> held,
      List<X509Certificate> roots,
      TimeStampTokenInfo info)
      throws GeneralSecurityException, TSPException {
    X509CertSelector target = new X509CertSelector();
    target.setCertificate(signer);
    PKIXBuilderParameters search =
        new PKIXBuilderParameters(
            roots.stream().map(root -> new TrustAnchor(root, null)).collect(Collectors.toSet()),
            target);
    search.setDate(info.getGenTime());
    search.setRevocationEnabled(false);
    search.addCertStore(
        CertStore.getInstance("Collection", new CollectionCertStoreParameters(held)));
    try {
      CertPathBuilder.getInstance("PKIX").build(search);
    } catch (java.security.cert.CertPathBuilderException e) {
      throw new TSPException(
          "no trusted certificate vouches for " + signer.getSubjectX500Principal().getName(), e);
    }
  }
}
