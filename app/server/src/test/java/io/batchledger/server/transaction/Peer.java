package io.batchledger.server.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Fields;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Another system that sends transactions to the shared server. It keeps every answer for the
 * schema's verdict.
 */
public final class Peer {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final String site;
  private final List<byte[]> answers = new ArrayList<>();

  record Reply(int status, String text) {
    Element root() {
      return Xml.parse(text.getBytes(UTF_8));
    }

    List<String> codes() {
      return Fields.descendants(root(), "ResponseExpression").stream()
          .map(code -> code.attributes().get("actionCode"))
          .toList();
    }

    /** The IDs of the elements of that name, at any depth. */
    List<String> ids(String element) {
      return Fields.descendants(root(), element).stream().map(found -> found.textAt("ID")).toList();
    }
  }

  /** A site of its own keeps its catalog apart from that of other tests. */
  Peer(String site) {
    this.site = site;
  }

  public static String message(
      String verb, String noun, String application, String order, String nouns) {
    return "<%s%s xmlns='%s' releaseID='1'><ApplicationArea><Sender><LogicalID>MES</LogicalID></Sender><CreationDateTime>2026-03-02T08:00:00Z</CreationDateTime>%s</ApplicationArea><DataArea>%s%s</DataArea></%1$s%2$s>"
        .formatted(verb, noun, Element.NAMESPACE, application, order, nouns);
  }

  static String sync(String action) {
    return "<Sync><ActionCriteria><ActionExpression actionCode='"
        + action
        + "'/></ActionCriteria></Sync>";
  }

  /** Sends one noun with that content. A verb such as {@code Sync Delete} carries its action. */
  Reply send(String verb, String noun, String content) throws Exception {
    String[] words = verb.split(" ", -1);
    String order = words.length > 1 ? sync(words[1]) : "<" + verb + "/>";
    return post(message(words[0], noun, "", order, "<" + noun + ">" + content + "</" + noun + ">"));
  }

  Reply post(String document) throws Exception {
    URI route =
        SharedServer.get().url().resolve("/api/v1/b2mml" + (site.isEmpty() ? "" : "?site=" + site));
    HttpResponse<byte[]> response =
        HTTP.send(
            HttpRequest.newBuilder(route)
                .POST(HttpRequest.BodyPublishers.ofString(document))
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    if (response.statusCode() != 204) {
      answers.add(response.body());
    }
    return new Reply(response.statusCode(), new String(response.body(), UTF_8));
  }

  void assertAnswersValid(Path folder) throws IOException {
    Path[] files = new Path[answers.size()];
    for (int i = 0; i < files.length; i++) {
      files[i] = Files.write(folder.resolve("answer-" + i + ".xml"), answers.get(i));
    }
    Judges.assertValid(files);
  }
}
