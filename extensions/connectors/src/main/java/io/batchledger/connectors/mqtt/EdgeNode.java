package io.batchledger.connectors.mqtt;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Point;
import io.batchledger.wire.Nanos;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one Sparkplug edge node and its devices have declared and reported.
 *
 * <p>Nodes report by exception and at QoS 0, so a lost message looks just like a steady value.
 * Invariant: wherever a message may be missing, each of the node's tags has a mark of a gap, which
 * only that tag's next reading ends. An alias means what the last birth said. If a birth may have
 * been missed, values that come by alias alone are Uncertain until the next one.
 */
final class EdgeNode {
  private static final long MILLI = 1_000_000;
  private static final Pattern CONTROL = Pattern.compile("bdSeq|(Node|Device) Control/.*");

  /** A metric as its birth declared it. {@code device} is empty for the node's own. */
  record Tag(String device, String name, @Nullable Long alias, int type, @Nullable String unit) {}

  /** What outlasts a restart. {@code heard} is in nanoseconds, by the node's clock. */
  record Known(long heard, List<Tag> tags) {}

  /** Takes what a node gives. */
  interface Sink {
    void reading(String node, Tag tag, Point point);

    void reject(String what, String reason);
  }

  private record Name(String device, Object nameOrAlias) {}

  private final String id;
  private final Sink sink;
  private final Map<Name, Tag> tags = new LinkedHashMap<>();
  private final Map<Name, Tag> aliases = new HashMap<>();
  private final Map<Name, Long> gaps = new HashMap<>();
  private final Set<String> bornDevices = new HashSet<>();
  private long heard;
  private long nextSeq = -1;
  private @Nullable String session;
  private boolean wantsBirth;

  /** {@code id} is {@code group/node}. */
  EdgeNode(String id, Known known, Sink sink) {
    this.id = id;
    this.sink = sink;
    heard = known.heard();
    known.tags().forEach(this::declare);
  }

  Known known() {
    return new Known(heard, List.copyOf(tags.values()));
  }

  /** Whether a rebirth would settle a doubt. */
  boolean wantsBirth() {
    return wantsBirth;
  }

  /** Marks that anything may have been missed, a birth too. */
  void lose(String reason) {
    markGaps(null, heard, reason);
    bornDevices.clear();
    nextSeq = -1;
    session = null;
    wantsBirth = true;
  }

  /** Takes a message of the type NBIRTH, NDATA, NDEATH, DBIRTH, DDATA or DDEATH. */
  void take(String type, String device, Payload payload) {
    if (type.equals("NDEATH")) {
      // The will of an earlier connection may come after the next birth.
      if (session == null
          || payload.valueOf("bdSeq") == null
          || session.equals(payload.valueOf("bdSeq"))) {
        lose("the edge node " + id + " went offline");
        wantsBirth = false;
      }
      return;
    } else if (type.equals("NBIRTH")) {
      if (session != null && !session.equals(payload.valueOf("bdSeq"))) {
        lose("the edge node " + id + " connected anew");
      }
      session = payload.valueOf("bdSeq");
      bornDevices.clear();
      wantsBirth = false;
    } else if (nextSeq >= 0 && payload.seq() != nextSeq) {
      markGaps(
          null,
          heard,
          "messages of "
              + id
              + " are missing: number "
              + payload.seq()
              + " came where "
              + nextSeq
              + " was due");
      wantsBirth = true;
    }
    nextSeq = payload.seq() < 0 ? -1 : (payload.seq() + 1) % 256;
    if (type.equals("DDEATH")) {
      markGaps(device, heard, "the device " + device + " went offline");
      bornDevices.remove(device);
    } else if (type.endsWith("BIRTH")) {
      birth(device, payload);
    } else {
      wantsBirth |= !bornDevices.contains(device);
      payload.metrics().forEach(metric -> metric(device, "", metric, payload.time(), null));
    }
    heard = isTime(payload.time()) ? Math.max(heard, payload.time() * MILLI) : heard;
  }

  private void birth(String device, Payload payload) {
    long before = heard;
    bornDevices.add(device);
    aliases.keySet().removeIf(name -> name.device().equals(device));
    Set<Name> declared = new HashSet<>();
    payload.metrics().forEach(metric -> metric(device, "", metric, payload.time(), declared));
    for (Name name : List.copyOf(tags.keySet())) {
      if (name.device().equals(device) && !declared.contains(name)) {
        markGap(requireNonNull(tags.remove(name)), before, "a new birth no longer has this metric");
        gaps.remove(name);
      }
    }
  }

  /** {@code declared} gathers the names of a birth, and is null for data. */
  private void metric(
      String device,
      String prefix,
      Payload.Metric metric,
      long sent,
      @Nullable Set<Name> declared) {
    boolean byAlias = metric.name.isEmpty();
    Tag tag =
        byAlias
            ? (metric.alias == null ? null : aliases.get(new Name(device, metric.alias)))
            : tags.get(new Name(device, prefix + metric.name));
    if (byAlias && tag == null) {
      wantsBirth = true;
      sink.reject(
          id + "/" + device + ", alias " + metric.alias,
          "no birth has told what this alias means, so its values are lost; have the edge node send its birth, or allow that with rebirth: true");
      return;
    } else if (metric.definition) {
      return;
    }
    Object unit = metric.properties.get("engunit");
    if (tag == null || (declared != null && !byAlias)) {
      tag =
          declare(
              new Tag(
                  device,
                  prefix + metric.name,
                  metric.alias,
                  metric.type,
                  unit instanceof String text && !text.isEmpty() ? text : null));
    } else if (unit instanceof String text && !text.isEmpty() && !text.equals(tag.unit())) {
      tag = declare(new Tag(device, tag.name(), tag.alias(), tag.type(), text));
    }
    Name name = new Name(device, tag.name());
    if (declared != null) {
      declared.add(name);
    }
    long millis = metric.time >= 0 ? metric.time : sent;
    for (Payload.Metric member : metric.members) {
      member.historical |= metric.historical;
      metric(device, tag.name() + "/", member, millis, declared);
    }
    if (!isReading(tag) || metric.isTransient || !metric.members.isEmpty()) {
      return;
    } else if (metric.compound || !isTime(millis)) {
      sink.reject(
          id + "/" + device + "/" + tag.name(),
          metric.compound
              ? "it holds bytes, an array or a data set, which is no reading; list it under the mapping's skip"
              : "it has no usable timestamp");
      return;
    }
    String doubt =
        byAlias && !bornDevices.contains(device)
            ? "Uncertain: named by the alias of an earlier birth"
            : null;
    Point point =
        MetricReadings.of(
            metric, metric.type != 0 ? metric.type : tag.type(), millis * MILLI, doubt);
    sink.reading(id, tag, point);
    if (!metric.historical) {
      heard = Math.max(heard, point.getTime());
      Long gap = gaps.remove(name);
      if (gap != null && point.getTime() <= gap) {
        // An unchanged value bears its old time, and only a later reading ends a gap.
        sink.reading(
            id,
            tag,
            new Point(
                Math.max(gap + 1, isTime(sent) ? sent * MILLI : 0),
                point.getValue(),
                point.getText(),
                point.getQuality()));
      }
    }
  }

  private Tag declare(Tag tag) {
    tags.put(new Name(tag.device(), tag.name()), tag);
    if (tag.alias() != null) {
      aliases.put(new Name(tag.device(), tag.alias()), tag);
    }
    return tag;
  }

  /** For the tags of one device, or with null for all. */
  private void markGaps(@Nullable String device, long after, String reason) {
    tags.values().stream()
        .filter(tag -> device == null || tag.device().equals(device))
        .forEach(tag -> markGap(tag, after, reason));
  }

  private void markGap(Tag tag, long after, String reason) {
    if (isReading(tag)
        && tag.type() <= 15
        && gaps.putIfAbsent(new Name(tag.device(), tag.name()), after + 1) == null) {
      sink.reading(id, tag, new Point(after + 1, null, null, "Gap: " + reason));
    }
  }

  private static boolean isReading(Tag tag) {
    return !CONTROL.matcher(tag.name()).matches();
  }

  private static boolean isTime(long millis) {
    return millis > 0 && millis < Nanos.LAST.toEpochMilli();
  }
}
