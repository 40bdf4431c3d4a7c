package io.batchledger.opcua.config;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.UnitNumbers;
import io.batchledger.ingest.live.YamlSection;
import io.batchledger.input.InputRules;
import io.batchledger.opcua.config.TagConfig.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the entries under {@code servers} in the collector's file. */
public final class ServerEntries {
  private static final Duration QUARTER_SECOND = Duration.ofMillis(250);

  private ServerEntries() {}

  public static SourceSettings settings(SourceEntry entry) {
    return entry.settings(
        "OPC UA", "namespaces", "interval", "sampling", "queue", "model", "modelEvery", "units");
  }

  public static ServerConfig server(SourceEntry entry, SourceSettings settings) {
    YamlSection server = entry.section();
    String name = settings.name();
    String site = settings.site();
    Map<String, String> aliases = server.pairs("namespaces");
    Function<String, NodeName> nodes = text -> NodeName.parse(text, aliases);
    Duration sampling = server.parsed("sampling", UnitNumbers::duration, QUARTER_SECOND);
    List<UnitConfig> units =
        server.sections("units").stream()
            .map(unit -> unit(entry, unit, site, nodes, sampling))
            .toList();
    if (units.stream().map(UnitConfig::equipment).distinct().count() < units.size()) {
      throw server.refusal("units", "lists one equipment twice; put its tags together");
    }
    Duration interval = server.parsed("interval", UnitNumbers::period, Duration.ofMillis(500));
    if (interval.toMillis() > 10_000) {
      throw server.refusal("interval", "may be at most 10s; to record less, raise sampling");
    }
    NodeName model =
        "false".equalsIgnoreCase(server.text("model"))
            ? null
            : server.parsed(
                "model",
                text -> text.equalsIgnoreCase("true") ? NodeName.OBJECTS : nodes.apply(text));
    if (units.isEmpty() && model == null) {
      throw server.refusal(
          "the server " + name + " has nothing to collect; give it units, or model: true");
    }
    Endpoint endpoint =
        new Endpoint(
            requiredAs(server, "url", Endpoint::checkUrl),
            server.parsed("security", Security::named, Security.SIGN_AND_ENCRYPT),
            settings.login());
    return new ServerConfig(
        name,
        site,
        endpoint,
        interval,
        server.parsed("queue", UnitNumbers::count, 100),
        model,
        server.parsed("modelEvery", UnitNumbers::period, Duration.ofMinutes(10)),
        units);
  }

  private static UnitConfig unit(
      SourceEntry entry,
      YamlSection unit,
      @Nullable String site,
      Function<String, NodeName> nodes,
      Duration sampling) {
    unit.allowing(
        "equipment",
        "batchId",
        "noBatch",
        "state",
        "states",
        "phase",
        "phases",
        "alarms",
        "alarmSources",
        "tags");
    String equipment = requiredAs(unit, "equipment", SourceEntry::checkId);
    List<TagConfig> tags = new ArrayList<>();
    for (Role role : List.of(Role.BATCH, Role.STATE, Role.PHASE)) {
      String key = role == Role.BATCH ? "batchId" : role.name().toLowerCase(Locale.ROOT);
      NodeName node = unit.parsed(key, nodes);
      if (node != null && role != Role.BATCH && unit.text("batchId") == null) {
        throw unit.refusal(
            key, "needs batchId, to tell whose it is; list it under tags to record it as a series");
      } else if (node != null) {
        String name = Character.toUpperCase(key.charAt(0)) + key.substring(1);
        tags.add(
            new TagConfig(name, role, node, null, null, null, sampling, 0, unit.pairs(key + "s")));
      }
    }
    YamlSection listed = unit.section("tags");
    listed.keys().forEach(name -> tags.add(tag(listed, name, nodes, sampling)));
    for (TagConfig tag : tags) {
      if (!entry.claim(Arrays.asList(site, equipment, tag.name()))) {
        throw listed.refusal(tag.name(), "is the name of another tag of " + equipment + " too");
      }
    }
    NodeName alarms = unit.parsed("alarms", nodes);
    if (tags.isEmpty() && alarms == null) {
      throw unit.refusal(equipment + " has nothing to collect; give it batchId, tags or alarms");
    }
    Set<String> noBatch =
        Set.copyOf(unit.keys().contains("noBatch") ? unit.texts("noBatch") : List.of("0"));
    return new UnitConfig(
        equipment, List.copyOf(tags), noBatch, alarms, unit.texts("alarmSources"));
  }

  private static TagConfig tag(
      YamlSection tags, String name, Function<String, NodeName> nodes, Duration sampling) {
    if (!InputRules.isId(name)) {
      throw tags.refusal(
          name, "cannot name a tag; use 1 to 256 characters and no control character");
    }
    if (!tags.isSection(name)) {
      return new TagConfig(
          name,
          Role.READING,
          requiredAs(tags, name, nodes),
          null,
          null,
          null,
          sampling,
          0,
          Map.of());
    }
    YamlSection tag =
        tags.section(name)
            .allowing("node", "unit", "low", "high", "sampling", "deadband", "values");
    return new TagConfig(
        name,
        Role.READING,
        requiredAs(tag, "node", nodes),
        tag.text("unit"),
        tag.parsed("low", UnitNumbers::decimal),
        tag.parsed("high", UnitNumbers::decimal),
        tag.parsed("sampling", UnitNumbers::duration, sampling),
        Math.abs(Double.parseDouble(tag.parsed("deadband", UnitNumbers::decimal, "0"))),
        tag.pairs("values"));
  }

  private static <T> T requiredAs(YamlSection section, String key, Function<String, T> parser) {
    section.required(key);
    return requireNonNull(section.parsed(key, parser));
  }
}
