package io.batchledger.server.html;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The style sheets and scripts, served from the jar so that a plant needs no internet. */
public final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> TYPES =
      Map.of(
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml");

  private final Map<String, byte[]> files = new HashMap<>();
  private final Map<String, String> digests = new HashMap<>();

  public Assets() {
    Stream.of(
            "base.css",
            "record.css",
            "icon.svg",
            "forms.js",
            "drafts.js",
            "dom.js",
            "upload.js",
            "upload-view.js",
            "editor.js",
            "trends.js",
            "labels.js",
            "plot.js")
        .forEach(name -> load(name, "/assets/" + name));
    load("uplot.css", UPLOT + "uPlot.min.css");
    load("uplot.js", UPLOT + "uPlot.esm.js");
  }

  public void addTo(Routes routes) {
    routes
        .get("/assets/{name}", Access.OPEN, "Gives a style sheet, script or icon of the pages.")
        .answers(200, "The file.", "*/*")
        .handle(
            request -> {
              String name = request.pathParam("name");
              byte[] file = files.get(name);
              if (file == null) {
                throw new Problem(404, "there is no such file");
              }
              if (!Responses.isCached(request, requireNonNull(digests.get(name)))) {
                request
                    .contentType(requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1))))
                    .result(file);
              }
            });
  }

  private void load(String name, String resource) {
    try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
      byte[] bytes = in.readAllBytes();
      files.put(name, bytes);
      digests.put(name, Sha256.hex(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
