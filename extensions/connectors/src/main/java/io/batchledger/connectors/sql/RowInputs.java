package io.batchledger.connectors.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Event;
import io.batchledger.avro.EventDetails;
import io.batchledger.avro.Input;
import io.batchledger.avro.Notes;
import io.batchledger.avro.Result;
import io.batchledger.avro.ResultDetails;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.live.LiveTable;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.table.Repeats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads fetched rows as a table, and names each entry after its row.
 *
 * <p>A file's entries are named by their content and their order in it. Rows arrive a few at a
 * time, so under such names a retest would replace the first result. Named by its key, a new row is
 * always a new entry, and a changed row replaces its own entry with a Change.
 */
final class RowInputs {
  private static final int FIRST_LINE = 2;

  private RowInputs() {}

  static List<Input> of(
      SourceSettings source,
      List<String> columns,
      List<ResultRows.Fetched> fetched,
      RowRevisions revisions,
      Consumer<Summary> account)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    fetched.forEach(
        row ->
            rows.add(
                new Row(
                    (long) rows.size() + FIRST_LINE,
                    row.cells().toArray(String[]::new),
                    row.numbers())));
    List<Input> inputs;
    try {
      inputs = new LiveTable(columns, rows).read(source, account);
    } catch (RefusedException e) {
      throw new IOException(
          "the rows from "
              + fetched.get(0).cursor().text()
              + " on wait, as they cannot be read: "
              + e.reason()
              + ". Give such options under mapping, without their dashes",
          e);
    }
    Repeats repeats = new Repeats();
    Map<String, String> renamed = new HashMap<>();
    for (Input input : inputs) {
      Long line = requireNonNull(input.getOrigin()).getLine();
      if (line == null || line < FIRST_LINE) {
        continue;
      }
      ResultRows.Fetched row = fetched.get(line.intValue() - FIRST_LINE);
      Result result = input.getResult();
      Event event = input.getEvent();
      if (result != null) {
        String name =
            row.key() != null
                ? row.key()
                : row.cursor().text() + "|" + requireNonNullElse(result.getSampleId(), "");
        input.setSource(source.name());
        result.setId(repeats.id(input, name + "|" + result.getTest()));
        describe(result, revisions.describe(row));
      } else if (event != null && row.key() != null) {
        String id = repeats.id(input, row.key());
        renamed.put(input.getBatchId() + "\n" + event.getId(), id);
        input.setSource(source.name());
        event.setId(id);
        describe(event, revisions.describe(row));
        event.setAssociatedEventIds(
            event.getAssociatedEventIds().stream()
                .map(old -> renamed.getOrDefault(input.getBatchId() + "\n" + old, old))
                .toList());
      }
    }
    return inputs;
  }

  private static void describe(Result result, List<String> lines) {
    if (!lines.isEmpty()) {
      ResultDetails details =
          result.getDetails() == null
              ? ResultDetails.newBuilder().build()
              : ResultDetails.newBuilder(result.getDetails()).build();
      details.setNotes(with(details.getNotes(), lines));
      result.setDetails(details);
    }
  }

  private static void describe(Event event, List<String> lines) {
    if (!lines.isEmpty()) {
      EventDetails details =
          event.getDetails() == null
              ? EventDetails.newBuilder().build()
              : EventDetails.newBuilder(event.getDetails()).build();
      details.setNotes(with(details.getNotes(), lines));
      event.setDetails(details);
    }
  }

  private static Notes with(@Nullable Notes notes, List<String> lines) {
    return notes == null
        ? new Notes(null, lines)
        : new Notes(
            notes.getExternalReference(),
            Stream.concat(notes.getDescriptions().stream(), lines.stream()).toList());
  }
}
