package io.batchledger.cli.schedule;

import io.batchledger.batchml.xml.Xml;
import io.batchledger.scheduling.plant.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Finds the line of a place, which the document's tree no longer knows. */
final class TrailFinder {
  private TrailFinder() {}

  /** The line as far along the trail as the file goes; 0 if it cannot be told. */
  static int line(Path file, Place place) {
    List<String> trail = place.trail().stream().filter(text -> !text.isEmpty()).toList();
    int line = 0;
    if (!Files.isRegularFile(file)) {
      return line;
    }
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = Xml.reader(in);
      String kind = place.item().kind().element();
      boolean anchored = place.label().equals(kind) || place.label().startsWith(kind + ",");
      Deque<String> open = new ArrayDeque<>();
      for (int next = 0; next < trail.size() && reader.hasNext(); ) {
        reader.next();
        if (reader.isStartElement()) {
          open.addLast(reader.getLocalName());
        } else if (reader.isEndElement()) {
          open.removeLast();
        } else if (reader.isCharacters()
            && reader.getText().strip().equals(trail.get(next))
            && (anchored || isIdOf(kind, List.copyOf(open)))) {
          anchored = true;
          line = reader.getLocation().getLineNumber();
          next++;
        }
      }
      return line;
    } catch (IOException | XMLStreamException e) {
      return line;
    }
  }

  private static boolean isIdOf(String kind, List<String> open) {
    return open.size() > 1
        && open.subList(open.size() - 2, open.size()).equals(List.of(kind, "ID"));
  }
}
