package io.batchledger.opcua.config;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.MergingYaml;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.opcua.config.TagConfig.Role;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Reads the collector's YAML. Paths in it count from its own folder. */
public final class ConfigFile {
  private static final Duration QUARTER_SECOND = Duration.ofMillis(250);

  private final Path file;
  private final Set<List<@Nullable String>> names = new HashSet<>();

  private ConfigFile(Path file) {
    this.file = file;
  }

  /** Throws {@link RefusedException} with the file, the line and the cause. */
  public static CollectorConfig read(Path file) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(64 << 20);
    options.setMaxAliasesForCollections(10_000);
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new RefusedException("it is a folder; name a YAML file").in(name);
    }
    try (Reader text = Source.of(file, Files.size(file), name, Mapping.NONE.forFile(name)).text()) {
      Node root = MergingYaml.compose(text, options);
      if (root == null) {
        throw new RefusedException("it is empty; --browse writes a configuration to start from");
      }
      return new ConfigFile(file).collector(new YamlSection(root));
    } catch (MarkedYAMLException e) {
      throw new RefusedException(
              e.getProblemMark().getLine() + 1L,
              "YAML does not allow this ("
                  + e.getProblem()
                  + "); indent with plain spaces, and put one after each colon")
          .in(name);
    } catch (YAMLException e) {
      throw new RefusedException("it is not YAML (" + e.getMessage() + ")").in(name);
    } catch (RefusedException e) {
      throw e.in(name);
    }
  }

  private CollectorConfig collector(YamlSection top) {
    top.allowing("servers", "site", "data", "spoolLimit", "flush");
    String site = top.parsed("site", ConfigFile::site);
    List<ServerConfig> servers =
        top.sections("servers").stream().map(server -> server(server, site)).toList();
    if (servers.isEmpty()) {
      throw top.refusal("servers", "is missing; --browse writes a configuration to start from");
    }
    return new CollectorConfig(
        top.parsed("data", file::resolveSibling, CollectorConfig.defaultData(file)),
        top.parsed("spoolLimit", UnitNumbers::size, 1L << 30),
        top.parsed("flush", UnitNumbers::period, Duration.ofSeconds(2)),
        servers);
  }

  private ServerConfig server(YamlSection server, @Nullable String commonSite) {
    if (server.keys().contains("password")) {
      throw server.refusal(
          "password", "does not belong in this file; use passwordEnv or passwordFile");
    }
    server.allowing(
        "name",
        "url",
        "security",
        "user",
        "passwordEnv",
        "passwordFile",
        "site",
        "namespaces",
        "interval",
        "sampling",
        "queue",
        "model",
        "modelEvery",
        "units");
    String name = server.required("name");
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._ -]{0,63}") || Ids.isOwn(name + "/")) {
      throw server.refusal(
          "name",
          "must be up to 64 letters, digits, dots, spaces and dashes, and none of record, change, series, sample, review and sign");
    }
    if (!names.add(List.of(name.toLowerCase(Locale.ROOT)))) {
      throw server.refusal("name", name + " is that of another server too");
    }
    String site =
        server.text("site") == null ? commonSite : server.parsed("site", ConfigFile::site);
    Map<String, String> aliases = server.pairs("namespaces");
    Function<String, NodeName> nodes = text -> NodeName.parse(text, aliases);
    Duration sampling = server.parsed("sampling", UnitNumbers::duration, QUARTER_SECOND);
    List<UnitConfig> units =
        server.sections("units").stream().map(unit -> unit(unit, site, nodes, sampling)).toList();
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
            login(server));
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

  private @Nullable Login login(YamlSection server) {
    String variable = server.text("passwordEnv");
    Path secret = server.parsed("passwordFile", file::resolveSibling);
    if (server.text("user") == null && variable == null && secret == null) {
      return null;
    }
    if ((variable == null) == (secret == null)) {
      throw server.refusal("user", "needs either passwordEnv or passwordFile");
    }
    return new Login(server.required("user"), variable, secret);
  }

  private UnitConfig unit(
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
    String equipment = requiredAs(unit, "equipment", ConfigFile::id);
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
      if (!names.add(Arrays.asList(site, equipment, tag.name()))) {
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

  private static String id(String text) {
    if (!InputRules.isId(text) || text.length() > 128) {
      throw new IllegalArgumentException("must be 1 to 128 characters, with no control character");
    }
    return text;
  }

  private static String site(String text) {
    if (text.contains(":")) {
      throw new IllegalArgumentException("may not hold a colon");
    }
    return id(text);
  }
}
