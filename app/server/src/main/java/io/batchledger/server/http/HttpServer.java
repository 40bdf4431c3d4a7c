package io.batchledger.server.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.json.JavalinJackson;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.DispatcherType;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Serves routes, each behind the guard, with {@code /openapi.json} and RFC 9457 errors. */
public final class HttpServer implements AutoCloseable {
  /** A batch ID may hold any of these. No path is ever looked up in a file system. */
  private static final UriCompliance ANY_ID =
      UriCompliance.from(
          EnumSet.of(
              UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
              UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
              UriCompliance.Violation.AMBIGUOUS_PATH_SEGMENT,
              UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS));

  private static final String ROUTE = "io.batchledger.route";

  private final Javalin javalin;
  private final Listener listener;

  private HttpServer(Javalin javalin, Listener listener) {
    this.javalin = javalin;
    this.listener = listener;
  }

  /** Adds {@code /openapi.json} to the routes, and starts listening. */
  public static HttpServer start(
      Listener listener, Routes routes, Guard guard, MeterRegistry meters, String version) {
    routes
        .get("/openapi.json", Access.OPEN, "Describes every route.")
        .answers(200, "An OpenAPI 3.1 document.", Json.MEDIA_TYPE)
        .handle(request -> request.json(OpenApi.describe(routes.all(), version)));
    Javalin javalin =
        Javalin.create(
            config -> {
              configure(config, listener);
              LoadLimit limit =
                  new LoadLimit(
                      () ->
                          meters
                              .timer("bpr.http.requests", "route", "none", "status", "503")
                              .record(Duration.ZERO));
              config.jetty.modifyServletContextHandler(
                  handler -> handler.addFilter(limit, "/*", EnumSet.of(DispatcherType.REQUEST)));
              config.requestLogger.http(
                  (request, millis) ->
                      meters
                          .timer(
                              "bpr.http.requests",
                              "route",
                              requireNonNullElse(request.<String>attribute(ROUTE), "none"),
                              "status",
                              String.valueOf(request.statusCode()))
                          .record(Duration.ofNanos((long) (millis * 1e6))));
              config.routes.exception(
                  Exception.class, (e, request) -> Problems.answer(e, request, routes));
              config.routes.exception(
                  HttpResponseException.class, (e, request) -> Problems.answer(e, request, routes));
              for (Route route : routes.all()) {
                config.routes.addHttpHandler(
                    route.method(), route.path(), request -> serve(route, guard, request));
                if (route.method().equals(HandlerType.GET)) {
                  // Otherwise Javalin answers every HEAD with 200, unguarded.
                  config.routes.addHttpHandler(
                      HandlerType.HEAD, route.path(), request -> serve(route, guard, request));
                }
              }
            });
    return new HttpServer(javalin.start(), listener);
  }

  /** The address, with no slash at its end. */
  public URI url() {
    String host = listener.host().contains(":") ? "[" + listener.host() + "]" : listener.host();
    return URI.create(
        (listener.tls() == null ? "http://" : "https://") + host + ":" + javalin.port());
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static void serve(Route route, Guard guard, Context request) throws Exception {
    request.attribute(ROUTE, route.method().name() + " " + route.path());
    request.header("X-Content-Type-Options", "nosniff");
    guard.check(request, route.access());
    if (route.path().startsWith("/api/")) {
      List<String> known = route.query.stream().map(Route.Parameter::name).toList();
      for (String name : request.queryParamMap().keySet()) {
        if (!name.isEmpty() && !known.contains(name)) {
          throw new Problem(
              400,
              "unknown parameter '"
                  + name
                  + "': this route takes "
                  + (known.isEmpty() ? "none" : String.join(", ", known)));
        }
      }
    }
    route.handler().handle(request);
  }

  private static void configure(JavalinConfig config, Listener listener) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jsonMapper(new JavalinJackson(Json.MAPPER, false));
    config.jetty.modifyServletContextHandler(
        handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
    config.jetty.addConnector((server, http) -> connector(server, http, listener));
  }

  private static ServerConnector connector(
      Server server, HttpConfiguration http, Listener listener) {
    http.setUriCompliance(ANY_ID);
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(32_768);
    http.setResponseHeaderSize(32_768);
    SslContextFactory.Server tls = null;
    if (listener.tls() != null) {
      tls = new SslContextFactory.Server();
      tls.setSslContext(listener.tls());
    }
    ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
    connector.setHost(listener.host());
    connector.setPort(listener.port());
    connector.setIdleTimeout(120_000);
    return connector;
  }
}
