package io.batchledger.simulator;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.seal.Chain;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.simulator.plant.SimulatedBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One batch's record, as read back from its files.
 *
 * @param versions its files, oldest first
 * @param fault why they do not verify; null if they do
 */
public record BatchOutcome(
    SimulatedBatch batch,
    List<Path> versions,
    Review review,
    List<Element> performances,
    @Nullable String fault) {
  public static BatchOutcome of(SimulatedBatch batch, List<Path> files, TrustedKeys keys)
      throws IOException {
    List<Path> versions =
        files.stream()
            .filter(file -> String.valueOf(file.getFileName()).startsWith(batch.id() + "."))
            .toList();
    RecordFile latest = new RecordFile(versions.get(versions.size() - 1));
    List<Element> performances = new ArrayList<>();
    latest.forEach(
        Set.of(Container.OPERATIONS_PERFORMANCES),
        (container, entry) -> performances.addAll(entry.children("OperationsPerformance")));
    return new BatchOutcome(
        batch, versions, Reviewer.review(latest), performances, fault(versions, keys));
  }

  public Path latest() {
    return versions.get(versions.size() - 1);
  }

  private static @Nullable String fault(List<Path> versions, TrustedKeys keys) {
    Chain chain = new Chain();
    for (Path file : versions) {
      try {
        new Verifier(keys).verify(file).forEach(chain::add);
      } catch (IOException e) {
        return file + ": " + e.getMessage();
      }
    }
    return Stream.concat(chain.problems().stream(), chain.gaps().stream()).findFirst().orElse(null);
  }
}
