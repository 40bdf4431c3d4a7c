package io.batchledger.review.entry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The first items of a list that may be too long to keep.
 *
 * @param total how many there are in all
 */
public record Listing<T>(List<T> items, long total) {
  public Listing {
    items = List.copyOf(items);
  }

  public long omitted() {
    return total - items.size();
  }

  public <R> Listing<R> map(Function<T, R> change) {
    return new Listing<>(items.stream().map(change).toList(), total);
  }

  /** Keeps items up to a limit, and counts the rest. */
  public static final class Builder<T> implements Consumer<T> {
    private final List<T> items = new ArrayList<>();
    private final int limit;
    private long total;

    public Builder(int limit) {
      this.limit = limit;
    }

    @Override
    public void accept(T item) {
      if (total++ < limit) {
        items.add(item);
      }
    }

    public Listing<T> build(Comparator<T> order) {
      items.sort(order);
      return build();
    }

    public Listing<T> build() {
      return new Listing<>(items, total);
    }
  }
}
