package io.batchledger.ingest.live;

import io.batchledger.avro.Input;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Rows that a live source has fetched, for the table readers and their checks. */
public record LiveTable(List<String> columns, List<Row> rows) implements Grid {
  /**
   * The inputs and rejections of these rows. Each one's origin has the line of its row.
   *
   * @throws RefusedException if the rows cannot be read without guessing
   */
  public List<Input> read(SourceSettings source, Consumer<Summary> account) throws IOException {
    List<Input> inputs = new ArrayList<>();
    if (!rows.isEmpty()) {
      account.accept(Ingest.read(this, source.origin(), source.mapping(), inputs::add));
    }
    // A row's place in one answer means nothing, and must not make its rejection a new one.
    inputs.stream()
        .map(Input::getRejection)
        .filter(Objects::nonNull)
        .forEach(rejection -> rejection.setLine(null));
    return inputs;
  }

  /** The header is line 1, so the rows' own lines start at 2. */
  @Override
  public void scan(Predicate<Row> visitor) {
    boolean more = visitor.test(new Row(1, columns.toArray(String[]::new), null));
    for (int i = 0; more && i < rows.size(); i++) {
      more = visitor.test(rows.get(i));
    }
  }

  @Override
  public long lastPossibleHeader() {
    return 0;
  }
}
