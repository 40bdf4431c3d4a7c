package io.batchledger.server.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;

/**
 * Answers 503 to more requests than the server can carry. A slow download holds its thread to the
 * end, so without this a few hundred of them take every thread, the liveness probe times out, and a
 * healthy server is restarted. Probes and metrics have a share of their own.
 */
final class LoadLimit extends HttpFilter {
  /** With the probes' share, well below Javalin's 250 threads. */
  static final int REQUESTS = 128;

  private static final int PROBES = 16;

  private final transient Semaphore requests = new Semaphore(REQUESTS);
  private final transient Semaphore probes = new Semaphore(PROBES);
  private final transient Runnable onRefusal;

  LoadLimit(Runnable onRefusal) {
    this.onRefusal = onRefusal;
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain rest)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    if (path.equals("/health/live")) {
      rest.doFilter(request, response);
      return;
    }
    Semaphore share = path.equals("/health/ready") || path.equals("/metrics") ? probes : requests;
    if (!share.tryAcquire()) {
      refuse(path, response);
      return;
    }
    try {
      rest.doFilter(request, response);
    } finally {
      share.release();
    }
  }

  private void refuse(String path, HttpServletResponse response) throws IOException {
    onRefusal.run();
    Problem busy =
        new Problem(503, "the server is answering all the requests that it can; try again");
    response.setStatus(busy.status());
    response.setHeader("Retry-After", "5");
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("Connection", "close");
    response.setContentType(Problem.MEDIA_TYPE);
    response.getOutputStream().write(Json.bytes(busy.details(path)));
  }
}
