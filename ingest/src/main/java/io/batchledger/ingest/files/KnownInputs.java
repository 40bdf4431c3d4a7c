package io.batchledger.ingest.files;

import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.json.JsonInputs;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that the delivered start of a file gives, so that a reading of the whole can leave
 * them out.
 */
final class KnownInputs {
  /** Further inputs are sent again. */
  private static final int MOST = 1_000_000;

  /** How many points a series had, and the hash of the whole input. */
  private record Known(int points, long hash) {}

  private final MessageDigest sha = Sha256.digester();

  /** A series is found by its first point, since it gets longer as its file does. */
  private final Map<Long, Known> known = new HashMap<>();

  void add(Input input) {
    if (known.size() < MOST) {
      known.put(
          hash(part(input, 0, 1)),
          new Known(points(input), input.getSeries() == null ? 0 : hash(input)));
    }
  }

  /** What is new in an input; null if nothing is. */
  @Nullable Input rest(Input input) {
    Known old = known.isEmpty() ? null : known.get(hash(part(input, 0, 1)));
    if (old != null && input.getSeries() == null) {
      return null;
    } else if (old == null
        || old.points() > points(input)
        || hash(part(input, 0, old.points())) != old.hash()) {
      return input;
    }
    return old.points() == points(input) ? null : part(input, old.points(), points(input));
  }

  private static int points(Input input) {
    return input.getSeries() == null ? 0 : input.getSeries().getPoints().size();
  }

  private static Input part(Input input, int from, int to) {
    Series series = input.getSeries();
    if (series == null) {
      return input;
    }
    Input part = new Input();
    part.setBatchId(input.getBatchId());
    part.setSite(input.getSite());
    part.setSource(input.getSource());
    part.setOrigin(input.getOrigin());
    part.setSeries(
        new Series(
            series.getTag(),
            series.getEquipmentId(),
            series.getUnit(),
            series.getLow(),
            series.getHigh(),
            series.getAxis(),
            series.getPoints().subList(from, Math.min(to, points(input))),
            series.getDeadband()));
    return part;
  }

  private long hash(Input input) {
    return ByteBuffer.wrap(sha.digest(JsonInputs.write(input, false))).getLong();
  }
}
