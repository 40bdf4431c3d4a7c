package io.batchledger.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's readers make the same inputs, with the same IDs, of a file as each release did. A watcher
 * sends all its files again at each start, so any difference would reach old records as new data.
 *
 * <p>To see a difference, compare the output of {@code bpr ingest --dry-run} with the release's.
 */
class SameInputsTest {
  @TempDir static Path unpacked;

  /** A line of {@code inputs.txt}: what a dry run printed, and its file and options. */
  record Sample(Path files, String digest, int inputs, List<String> call) {
    static Sample parse(Path files, String line) {
      List<String> words = List.of(line.split(" ", -1));
      return new Sample(
          files, words.get(0), Integer.parseInt(words.get(1)), words.subList(2, words.size()));
    }

    /** A document's input names its file, which then had the path that the line gives. */
    String withPathsAsFrozen(String printed) {
      String path = call.get(0);
      return printed.replace(located(path).toString(), path);
    }

    Object located(String word) {
      if (word.startsWith("shared/")) {
        return Needs.shared(word.substring("shared/".length()));
      }
      return word.matches("(demo|examples)/.*") ? files.resolve(word) : word;
    }

    @Override
    public String toString() {
      return String.join(" ", call);
    }
  }

  static List<Sample> samples() throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (FrozenRelease release : FrozenRelease.all()) {
      Path files = unpacked.resolve(release.version());
      release.unpack("demo", files);
      release.unpack("examples", files);
      release.lines("inputs.txt").forEach(line -> samples.add(Sample.parse(files, line)));
    }
    return samples;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  void aFileGivesTheInputsThatItGaveThen(Sample sample) throws NoSuchAlgorithmException {
    Stream<Object> call = sample.call().stream().map(sample::located);
    String printed =
        sample.withPathsAsFrozen(
            Run.of(Stream.concat(Stream.of("ingest", "--dry-run"), call).toArray()).succeeded());

    assertThat(printed.lines().count()).as("the inputs of %s", sample).isEqualTo(sample.inputs());
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(printed.getBytes(UTF_8));
    assertThat(HexFormat.of().formatHex(digest))
        .as("the digest of the inputs of %s", sample)
        .isEqualTo(sample.digest());
  }
}
