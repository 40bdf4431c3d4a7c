package io.batchledger.node.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.seal.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampRequest;
import org.bouncycastle.tsp.TimeStampRequestGenerator;
import org.bouncycastle.tsp.TimeStampResponse;

/** Asks an RFC 3161 authority for time stamps over HTTP. It learns a hash, and nothing else. */
final class TimeStampAuthority {
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int MOST_BYTES = 100_000;

  private final URI url;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final SecureRandom nonces = new SecureRandom();

  TimeStampAuthority(URI url) {
    this.url = url;
  }

  /** The address without the credentials that it may hold. */
  static String nameOf(URI url) {
    return url.toString().replaceFirst("\\?.*", "").replaceFirst("//[^/]*@", "//");
  }

  /** A TimeStampToken in DER that has been checked to be for this content. */
  byte[] stamp(byte[] content) throws IOException {
    TimeStampRequestGenerator generator = new TimeStampRequestGenerator();
    generator.setCertReq(true);
    TimeStampRequest request =
        generator.generate(TSPAlgorithms.SHA256, Sha256.of(content), new BigInteger(64, nonces));
    byte[] answer = post(request.getEncoded());
    try {
      TimeStampResponse response = new TimeStampResponse(answer);
      response.validate(request);
      if (response.getTimeStampToken() == null) {
        throw new TSPException("it refused: " + response.getStatusString());
      }
      byte[] token = response.getTimeStampToken().getEncoded();
      TimeStamp.verify(token, content, List.of());
      return token;
    } catch (TSPException | IOException | RuntimeException e) {
      throw new IOException("the answer is no usable time stamp: " + e.getMessage(), e);
    }
  }

  private byte[] post(byte[] query) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", "application/timestamp-query")
            .POST(HttpRequest.BodyPublishers.ofByteArray(query));
    if (url.getUserInfo() != null) {
      request.header(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8)));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> call =
        http.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.filter(unused -> body.size() < MOST_BYTES).ifPresent(body::writeBytes)));
    try {
      int status = call.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      if (status != 200) {
        throw new IOException("the authority answered with the status " + status);
      }
      return body.toByteArray();
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(
          "no answer from the authority: " + requireNonNullElse(e.getCause(), e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the authority", e);
    } finally {
      call.cancel(true);
    }
  }
}
