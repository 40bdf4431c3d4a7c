package io.batchledger.ingest.live;

import io.batchledger.ingest.source.MergingYaml;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Reads the collector's YAML. Paths in it count from its own folder. */
public final class CollectorFile {
  private CollectorFile() {}

  /** Throws {@link RefusedException} with the file, the line and the cause. */
  public static CollectorConfig read(Path file, List<SourceKind> kinds) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(64 << 20);
    options.setMaxAliasesForCollections(10_000);
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new RefusedException("it is a folder; name a YAML file").in(name);
    }
    try (Reader text = Source.of(file, Files.size(file), name, Options.NONE).text()) {
      Node root = MergingYaml.compose(text, options);
      if (root == null) {
        throw new RefusedException("it is empty; --browse writes a configuration to start from");
      }
      return collector(file, new YamlSection(root), kinds);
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

  private static CollectorConfig collector(Path file, YamlSection top, List<SourceKind> kinds) {
    List<String> lists = kinds.stream().map(SourceKind::key).toList();
    top.allowing(
        Stream.concat(lists.stream(), Stream.of("site", "data", "spoolLimit", "flush"))
            .toArray(String[]::new));
    String site = top.parsed("site", SourceEntry::checkSite);
    Path data = top.parsed("data", file::resolveSibling, CollectorConfig.defaultData(file));
    Set<List<@Nullable String>> names = new HashSet<>();
    List<LiveSource> sources = new ArrayList<>();
    for (SourceKind kind : kinds) {
      for (YamlSection section : top.sections(kind.key())) {
        sources.addAll(kind.reader().apply(new SourceEntry(section, file, data, site, names)));
      }
    }
    if (sources.isEmpty()) {
      throw top.refusal(
          "it names no source; list one under "
              + String.join(" or ", lists)
              + ". For OPC UA, --browse writes a configuration to start from");
    }
    return new CollectorConfig(
        data,
        top.parsed("spoolLimit", UnitNumbers::size, 1L << 30),
        top.parsed("flush", UnitNumbers::period, Duration.ofSeconds(2)),
        sources);
  }
}
