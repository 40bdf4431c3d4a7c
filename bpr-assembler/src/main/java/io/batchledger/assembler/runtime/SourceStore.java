package io.batchledger.assembler.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Series;
import io.batchledger.avro.internal.Load;
import io.batchledger.avro.internal.Stored;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbers the origins of a route's data, so that each reading or entry keeps only a number. */
public final class SourceStore {
  private static final Origin UNKNOWN = new Origin("unknown", null, null, null);

  private final PagedMap numbers;
  private final PagedMap sources;
  private final Map<Key, Integer> seen = new HashMap<>();
  private final Map<Integer, Load> read = new HashMap<>();

  private record Key(
      String name,
      @Nullable String upload,
      @Nullable String sender,
      @Nullable String unit,
      @Nullable String low,
      @Nullable String high,
      @Nullable String deadband) {}

  public SourceStore(Scope scope) {
    numbers = scope.map("load-numbers");
    sources = scope.map("loads");
  }

  /**
   * The number of an input's source, from 1. The same upload under another file name is the same
   * source.
   */
  public int numberOf(Input input) {
    Origin origin = requireNonNullElse(input.getOrigin(), UNKNOWN);
    Series series = input.getSeries();
    Key key =
        series == null
            ? new Key(
                origin.getName(), origin.getUpload(), origin.getSender(), null, null, null, null)
            : new Key(
                origin.getName(),
                origin.getUpload(),
                origin.getSender(),
                series.getUnit(),
                series.getLow(),
                series.getHigh(),
                series.getDeadband());
    return seen.computeIfAbsent(key, this::register);
  }

  public Load get(int number) {
    return read.computeIfAbsent(
        number,
        unused ->
            StoredValues.decode(
                requireNonNull(sources.get(new Packer().sortable(number).bytes())),
                Stored::getLoad));
  }

  /** The number of the newest source; 0 if there is none. */
  public int last() {
    PagedMap.Row last = sources.floor(new Packer().sortable(Long.MAX_VALUE).bytes());
    return last == null ? 0 : (int) new Unpacker(last.key()).sortable();
  }

  /** Whether two sources give their readings the same unit and limits. */
  public boolean describeAlike(int one, int other) {
    Load first = get(one);
    Load second = get(other);
    return Objects.equals(first.getUnit(), second.getUnit())
        && Objects.equals(first.getLow(), second.getLow())
        && Objects.equals(first.getHigh(), second.getHigh());
  }

  /** The numbers of the sources of one upload. */
  public Set<Integer> ofUpload(String upload) {
    Set<Integer> found = new HashSet<>();
    numbers
        .withPrefix(new Packer().text(upload).bytes())
        .forEach(row -> found.add(new Unpacker(row.value()).smallCount()));
    return found;
  }

  private int register(Key key) {
    Packer name = new Packer();
    for (String part :
        Arrays.asList(
            key.upload(),
            key.upload() == null ? key.name() : "",
            key.unit(),
            key.low(),
            key.high())) {
      name.text(requireNonNullElse(part, ""));
    }
    if (key.deadband() != null) {
      // Names that were stored without one must stay as they are.
      name.text(key.deadband());
    }
    byte[] known = numbers.get(name.bytes());
    if (known != null) {
      return new Unpacker(known).smallCount();
    }
    int number = last() + 1;
    Load source =
        new Load(
            new Origin(key.name(), null, key.upload(), key.sender()),
            key.unit(),
            key.low(),
            key.high(),
            key.deadband());
    numbers.put(name.bytes(), new Packer().count(number).bytes());
    sources.put(
        new Packer().sortable(number).bytes(),
        StoredValues.encode(stored -> stored.setLoad(source)));
    return number;
  }
}
