package io.batchledger.publish;

import java.util.Map;
import java.util.regex.Pattern;

/**
 * The Kafka settings that a site may not change, because another value can lose, repeat or misroute
 * data. A site's file is often shared with other programs, so they are overridden and not refused.
 */
final class FixedSettings {
  /** Kafka Streams takes a setting for one kind of client under such a prefix. */
  private static final Pattern CLIENT_PREFIX =
      Pattern.compile("^((main|restore|global)\\.consumer|consumer|producer|admin)\\.");

  /** Each name, with the values that agree with the product's own and so need no warning. */
  private static final Map<String, String> FIXED =
      Map.ofEntries(
          Map.entry("acks", "all|-1"),
          Map.entry("enable.idempotence", "true"),
          Map.entry("transactional.id", ""),
          Map.entry("partitioner.class", ""),
          Map.entry("partitioner.ignore.keys", "false"),
          Map.entry("max.request.size", ".*"),
          Map.entry("auto.offset.reset", "earliest|none"),
          Map.entry("enable.auto.commit", "false"),
          Map.entry("isolation.level", "read_committed"),
          Map.entry("allow.auto.create.topics", "false"),
          Map.entry("group.id", ".*"),
          Map.entry("group.protocol", "classic"),
          Map.entry("processing.guarantee", "exactly_once_v2"),
          Map.entry("processing.exception.handler", ""),
          Map.entry("deserialization.exception.handler", ""),
          Map.entry("default.deserialization.exception.handler", ""),
          Map.entry("production.exception.handler", ""),
          Map.entry("default.production.exception.handler", ""),
          Map.entry("errors.dead.letter.queue.topic.name", ""));

  private FixedSettings() {}

  static boolean isFixed(String name) {
    return FIXED.containsKey(plain(name));
  }

  /** Whether the site asks for something other than the product does. */
  static boolean isOverridden(String name, String value) {
    String agreeing = FIXED.get(plain(name));
    return agreeing != null && !value.strip().matches("(?i)" + agreeing);
  }

  private static String plain(String name) {
    return CLIENT_PREFIX.matcher(name).replaceFirst("");
  }
}
