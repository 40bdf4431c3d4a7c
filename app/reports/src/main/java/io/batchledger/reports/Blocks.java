package io.batchledger.reports;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.limits.Verdict;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A document that is being put together, and the pieces that its sections share. */
final class Blocks {
  final SiteTime times;
  private final List<Block> blocks = new ArrayList<>();

  Blocks(ZoneId zone) {
    times = new SiteTime(zone);
  }

  List<Block> list() {
    return List.copyOf(blocks);
  }

  void add(Block block) {
    blocks.add(block);
  }

  void heading(String text) {
    add(new Block.Heading(text));
  }

  void note(String text) {
    add(new Block.Paragraph(text, Ink.MUTED));
  }

  void good(String text) {
    add(new Block.Banner(text, Ink.GREEN, Ink.PALE_GREEN));
  }

  void doubtful(String text) {
    add(new Block.Banner(text, Ink.AMBER, Ink.PALE_AMBER));
  }

  void bad(String text) {
    add(new Block.Banner(text, Ink.RED, Ink.PALE_RED));
  }

  /** Names and values in turn, two pairs to a row. A pair with no value is left out. */
  void facts(@Nullable String... namesAndValues) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String value = namesAndValues[i + 1];
      if (value != null && !value.isEmpty()) {
        cells.addAll(List.of(Cell.quiet(namesAndValues[i]), Cell.of(value)));
      }
    }
    cells.addAll(Collections.nCopies(cells.size() % 4, Cell.of("")));
    add(
        new Block.Table(
            List.of(13, 37, 13, 37),
            List.of(),
            IntStream.range(0, cells.size() / 4)
                .mapToObj(row -> cells.subList(4 * row, 4 * row + 4))
                .toList()));
  }

  /** A section that is left out if the list is empty. */
  <T> void table(
      String heading,
      Listing<T> list,
      List<Integer> widths,
      List<String> heads,
      Function<T, List<Cell>> row) {
    if (list.total() > 0) {
      heading(heading);
      add(new Block.Table(widths, heads, list.items().stream().map(row).toList()));
      omitted(list);
    }
  }

  void figures(String heading, List<Drawing> drawings, Listing<?> source) {
    if (!drawings.isEmpty()) {
      heading(heading);
      drawings.forEach(drawing -> add(new Block.Figure(drawing)));
      omitted(source);
    }
  }

  Cell time(@Nullable Instant time) {
    return Cell.quiet(times.text(time));
  }

  static Cell verdict(@Nullable Verdict verdict) {
    return verdict == null
        ? Cell.of("")
        : switch (verdict) {
          case PASS -> new Cell("Pass", Ink.GREEN, false, "");
          case FAIL -> Cell.strong("Fail", Ink.RED);
          case UNDECIDED -> Cell.strong("Undecided", Ink.AMBER);
          case NO_LIMITS -> Cell.quiet("No limits");
        };
  }

  static String joined(String between, @Nullable String... parts) {
    return Arrays.stream(parts)
        .filter(part -> part != null && !part.isEmpty())
        .collect(Collectors.joining(between));
  }

  private void omitted(Listing<?> list) {
    if (list.omitted() > 0) {
      add(
          new Block.Paragraph(
              list.omitted() + " more are in the record, and were checked.", Ink.AMBER));
    }
  }
}
