package io.batchledger.ingest.grid;

import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Some of a grid's lines, which hold one of several tables that stand below each other.
 *
 * @param until the first line that is left out
 */
public record Section(Grid whole, long from, long until) implements Grid {
  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    whole.scan(row -> row.line() < from || (row.line() < until && visitor.test(row)));
  }

  @Override
  public String sheet() {
    return whole.sheet();
  }

  @Override
  public @Nullable Character separator() {
    return whole.separator();
  }

  @Override
  public long lastPossibleHeader() {
    return Math.min(until, whole.lastPossibleHeader());
  }

  @Override
  public Grid unquoted() {
    return new Section(whole.unquoted(), from, until);
  }
}
