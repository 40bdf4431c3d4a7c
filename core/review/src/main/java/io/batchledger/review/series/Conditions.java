package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.Condition;
import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.limits.NamePattern;
import io.batchledger.review.limits.Requirements;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When each {@code while} of the specification held.
 *
 * <p>A tag's DataSets may come long before those of the tag that its condition names, so these are
 * read in a round of their own. Only the changes are kept, and a bounded number of them. Where that
 * is too few, or DataSets contradict each other's order, the condition is not known, and the caller
 * counts every reading.
 */
public final class Conditions {
  private static final int MOST_STRETCHES = 250_000;

  /** Good readings in a row, of one DataSet, that all meet the condition or all fail it. */
  private static final class Stretch {
    final long first;
    final boolean met;
    long last;

    Stretch(long first, boolean met) {
      this.first = first;
      this.last = first;
      this.met = met;
    }
  }

  /** One tag's readings under one condition. */
  private static final class History {
    final Tag tag;
    final List<Stretch> stretches = new ArrayList<>();
    @Nullable Stretch open;
    @Nullable Windows windows;
    boolean lost;

    History(Tag tag) {
      this.tag = tag;
    }
  }

  /** One condition, and the tags that have its tag's name, by key. */
  private record Watched(
      Condition condition, double number, NamePattern name, Map<String, History> histories) {}

  /**
   * When a condition held.
   *
   * @param fault why that is not known, in which case the windows are all of time
   */
  record Held(Windows windows, @Nullable String fault) {}

  private final Map<Condition, Watched> watched = new LinkedHashMap<>();
  private int stretches;

  public Conditions(Requirements requirements) {
    for (Requirement item : requirements.tags()) {
      Condition condition = item.condition();
      if (condition != null) {
        watched.putIfAbsent(
            condition,
            new Watched(
                condition,
                condition.number().doubleValue(),
                new NamePattern(condition.tag()),
                new LinkedHashMap<>()));
      }
    }
  }

  public boolean isEmpty() {
    return watched.isEmpty();
  }

  public void add(Element dataSet) {
    DataSet rows = new DataSet(dataSet);
    List<Watched> concerned =
        watched.values().stream().filter(one -> rows.has(tag -> tag.fits(one.name))).toList();
    if (concerned.isEmpty()) {
      return;
    }
    IdentityHashMap<Tag, List<Watched>> byColumn = new IdentityHashMap<>();
    rows.read(
        (tag, reading) -> {
          if (reading.quality() == null && !Double.isNaN(reading.value())) {
            byColumn
                .computeIfAbsent(
                    tag, unused -> concerned.stream().filter(one -> tag.fits(one.name)).toList())
                .forEach(one -> add(one, tag, reading));
          }
        });
    concerned.forEach(one -> one.histories.values().forEach(history -> history.open = null));
  }

  /** Whether a condition names the tag. */
  boolean dependOn(Tag tag) {
    return watched.values().stream().anyMatch(one -> tag.fits(one.name));
  }

  /** Of several tags with the condition's name, the one on the same equipment is meant. */
  Held of(Condition condition, Tag tag) {
    List<History> named =
        requireNonNull(watched.get(condition)).histories.values().stream()
            .filter(history -> Objects.equals(history.tag.axis(), tag.axis()))
            .toList();
    List<History> near =
        named.stream()
            .filter(history -> Objects.equals(history.tag.equipment(), tag.equipment()))
            .toList();
    List<History> meant = near.isEmpty() ? named : near;
    if (meant.size() != 1) {
      return new Held(
          Windows.ALWAYS,
          meant.isEmpty() && stretches < MOST_STRETCHES
              ? "has no good readings"
              : meant.isEmpty() ? "could not be followed" : "names more than one tag");
    }
    History history = meant.get(0);
    Windows windows = history.windows != null ? history.windows : windows(history);
    history.windows = windows;
    return history.lost
        ? new Held(Windows.ALWAYS, "could not be followed")
        : new Held(windows, null);
  }

  private void add(Watched one, Tag tag, Reading reading) {
    double value = reading.value();
    boolean met =
        one.condition.operator().holds(value < one.number ? -1 : value > one.number ? 1 : 0);
    History history = one.histories.get(tag.key());
    if (history == null) {
      if (stretches == MOST_STRETCHES) {
        return;
      }
      history = new History(tag);
      one.histories.put(tag.key(), history);
    }
    // The condition's number is in the unit of the tag's first DataSet.
    history.lost |= !Objects.equals(history.tag.unit(), tag.unit());
    if (history.open != null && history.open.met == met && reading.x() >= history.open.last) {
      history.open.last = reading.x();
    } else if (stretches < MOST_STRETCHES) {
      stretches++;
      history.open = new Stretch(reading.x(), met);
      history.stretches.add(history.open);
    } else {
      history.lost = true;
    }
  }

  /** Of two readings at one time, one that meets the condition wins, so that readings count. */
  private static Windows windows(History history) {
    history.stretches.sort(
        Comparator.<Stretch>comparingLong(stretch -> stretch.first)
            .thenComparingLong(stretch -> stretch.last));
    List<Windows.Window> windows = new ArrayList<>();
    Long since = null;
    long lastMet = Long.MIN_VALUE;
    long lastFailed = Long.MIN_VALUE;
    for (Stretch stretch : history.stretches) {
      history.lost |= stretch.first < (stretch.met ? lastFailed : lastMet);
      if (stretch.met) {
        since = since == null ? stretch.first : since;
        lastMet = Math.max(lastMet, stretch.last);
        continue;
      }
      lastFailed = Math.max(lastFailed, stretch.last);
      if (since != null && stretch.last > lastMet) {
        windows.add(new Windows.Window(since, Math.max(stretch.first, lastMet + 1)));
        since = null;
      }
    }
    if (since != null) {
      windows.add(new Windows.Window(since, Long.MAX_VALUE));
    }
    history.stretches.clear();
    return Windows.of(windows);
  }
}
