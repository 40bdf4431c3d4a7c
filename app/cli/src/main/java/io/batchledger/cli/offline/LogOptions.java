package io.batchledger.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.failure.Failure;
import io.batchledger.node.audit.AuditTrust;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What an auditor brings to hold a server's log to. */
final class LogOptions {
  private static final int MOST_NOTE_BYTES = 65_536;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "With --url: a checkpoint that you kept, or a folder of them. Today's log must extend each. May be repeated.")
  private List<Path> checkpoints = new ArrayList<>();

  @Option(
      names = "--timestamp-ca",
      paramLabel = "PEM",
      description = "With --url: the certificates that must vouch for the time-stamping authority.")
  private @Nullable Path timeStampRoots;

  boolean isGiven() {
    return !checkpoints.isEmpty() || timeStampRoots != null;
  }

  AuditTrust with(TrustedKeys keys) throws IOException {
    Map<String, String> notes = new LinkedHashMap<>();
    for (Path given : checkpoints) {
      for (Path file : Files.isDirectory(given) ? filesIn(given) : List.of(given)) {
        notes.put(file.toString(), note(file));
      }
    }
    return new AuditTrust(
        keys, notes, timeStampRoots == null ? List.of() : certificates(timeStampRoots));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files =
          all.filter(file -> file.toString().endsWith(".checkpoint")).sorted().toList();
      if (files.isEmpty()) {
        throw new Failure(Failure.WRONG_CALL, folder + " holds no .checkpoint file");
      }
      return files;
    }
  }

  private static String note(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String note = new String(in.readNBytes(MOST_NOTE_BYTES), UTF_8);
      Checkpoint.open(note, null);
      return note;
    } catch (DocumentException e) {
      throw new Failure(Failure.WRONG_CALL, e.in(file), e);
    }
  }

  private static List<X509Certificate> certificates(Path pem) throws IOException {
    try (InputStream in = Files.newInputStream(XmlFiles.one(pem))) {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new CertificateException("it is empty");
      }
      return found;
    } catch (CertificateException e) {
      throw new Failure(Failure.WRONG_CALL, pem + " holds no certificate: " + e.getMessage(), e);
    }
  }
}
