package io.batchledger.ingest.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.Node;

/**
 * The options of a run. For each file, flags outrank the first of the mapping's {@code sources}
 * that matches its name, and that outranks the mapping's top level. An entry under {@code pinned}
 * ranks just below the flags, for the tables that it fits.
 */
public final class Mapping {
  public static final Mapping NONE =
      new Mapping(null, Options.NONE, List.of(), List.of(), Options.NONE);

  private final @Nullable Node written;
  private final Options top;
  private final List<Rule> sources;
  private final List<Options> pinned;
  private final Options flags;

  record Rule(List<String> patterns, Options options) {
    boolean matches(String name) {
      String path = "/" + name.replace('\\', '/');
      String file = path.substring(path.lastIndexOf('/') + 1);
      for (String pattern : patterns) {
        String whole = pattern.contains("/") ? "*/" + pattern.replaceFirst("^\\.?/", "") : pattern;
        String text = pattern.contains("/") ? path : file;
        if (Glob.matches(whole, text) || Glob.matches(whole + ".gz", text)) {
          return true;
        }
      }
      return false;
    }
  }

  Mapping(
      @Nullable Node written,
      Options top,
      List<Rule> sources,
      List<Options> pinned,
      Options flags) {
    this.written = written;
    this.pinned = pinned;
    this.top = top;
    this.sources = sources;
    this.flags = flags;
  }

  /** Reads a mapping file, or throws {@link RefusedException}. */
  public static Mapping load(Path file) {
    try {
      Source source = Source.of(file, Files.size(file), file.toString(), Options.NONE);
      try (var text = source.text()) {
        return MappingFile.parse(text);
      }
    } catch (NoSuchFileException e) {
      throw new RefusedException("there is no such mapping file").in(file.toString());
    } catch (IOException e) {
      throw new RefusedException("it cannot be read: " + e.getMessage()).in(file.toString());
    } catch (RefusedException e) {
      throw e.in(file.toString());
    }
  }

  /**
   * Options from names and values, as a URL's query gives them. {@code mapping} holds the text of a
   * mapping file, never a path. Throws {@link RefusedException} for an unknown name.
   */
  public static Mapping ofQuery(Map<String, List<String>> query) {
    Mapping mapping = NONE;
    Map<Option, String> flags = new EnumMap<>(Option.class);
    for (Map.Entry<String, List<String>> parameter : query.entrySet()) {
      String key = parameter.getKey();
      if (key.equals(Doubt.COLUMN)) {
        continue;
      } else if (parameter.getValue().size() > 1) {
        throw new RefusedException(key + " is given more than once");
      }
      String value = parameter.getValue().isEmpty() ? "" : parameter.getValue().get(0);
      if (key.equals("mapping")) {
        mapping = parse(value);
      } else {
        flags.put(Option.named(key).orElseThrow(() -> unknown(key, "column, mapping")), value);
      }
    }
    return mapping.with(flags).withColumns(query.getOrDefault(Doubt.COLUMN, List.of()));
  }

  /** A mapping that stands within another YAML file. Throws {@link RefusedException}. */
  public static Mapping of(@Nullable Node written) {
    return MappingFile.of(written);
  }

  /** Reads a mapping's YAML, or throws {@link RefusedException}. */
  public static Mapping parse(String yaml) {
    try {
      return MappingFile.parse(new java.io.StringReader(yaml));
    } catch (RefusedException e) {
      throw e.in("mapping");
    }
  }

  /** This mapping under flags. Throws {@link RefusedException} for a value that is not allowed. */
  public Mapping with(Map<Option, String> given) {
    return under(Options.of(checked(given)));
  }

  /**
   * This mapping under flags that give columns their roles, each as in {@code Tank=equipmentId}.
   */
  public Mapping withColumns(List<String> roles) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String role : roles) {
      int sign = role.lastIndexOf('=');
      if (sign < 1) {
        throw new RefusedException(
            "column is \"" + role + "\", but must be NAME=ROLE, such as Tank=equipmentId");
      }
      columns.put(role.substring(0, sign).strip(), role.substring(sign + 1).strip());
    }
    return under(Options.ofColumns(columns));
  }

  private Mapping under(Options stronger) {
    return new Mapping(written, top, sources, pinned, flags.under(stronger, false));
  }

  /**
   * The text of a mapping file that reads these tables as they were read, and refuses any table
   * with other columns. Flags that are about one file, such as a batch's ID, are left out.
   */
  public String pinning(List<Proposal> tables) {
    return SavedMapping.write(written, flags.values(), tables);
  }

  public Options forFile(String name) {
    Optional<Options> own =
        sources.stream().filter(rule -> rule.matches(name)).findFirst().map(Rule::options);
    Options mapped = top.under(own.orElse(Options.NONE), false);
    List<Pin> pins = new ArrayList<>();
    for (Options pin : pinned) {
      pins.add(
          new Pin(
              List.copyOf(pin.columns().keySet()), mapped.under(pin, false).under(flags, false)));
    }
    return mapped.under(flags, own.isEmpty() && !sources.isEmpty()).with(pins);
  }

  static Map<Option, String> checked(Map<Option, String> given) {
    Map<Option, String> values = new EnumMap<>(Option.class);
    given.forEach((option, value) -> values.put(option, option.check(value)));
    if (values.containsKey(Option.BATCH) && values.containsKey(Option.BATCH_COLUMN)) {
      throw new RefusedException("give batch or batch-column, not both");
    }
    return values;
  }

  static RefusedException unknown(String key, String others) {
    String keys = Stream.of(Option.values()).map(Option::key).collect(Collectors.joining(", "));
    return new RefusedException(
        "unknown option \"" + key + "\"; the options are " + keys + ", " + others);
  }
}
