package io.batchledger.review.procedure;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One ProcedureLogic as a graph whose nodes each go on to one of their successors (a selection) or
 * to all of them (a parallel split). Nodes 0 to {@code steps - 1} are the steps; the rest are
 * transitions, junctions, and Begin and End.
 *
 * <p>Transition conditions are free text, so nobody can tell which branch should have been taken.
 * The question that can be answered is whether any way through the chart explains what ran.
 */
final class Logic {
  static final Logic NONE = new Logic(0, List.of(), new BitSet(), List.of());

  private final int steps;
  private final List<List<Integer>> next;
  private final BitSet parallel;
  private final List<Integer> starts;
  private final Map<Integer, BitSet> reach = new HashMap<>();

  Logic(int steps, List<List<Integer>> next, BitSet parallel, List<Integer> starts) {
    this.steps = steps;
    this.next = next;
    this.parallel = parallel;
    this.starts = starts;
  }

  /** Whether a link leads from one node to the other, however far. */
  boolean leadsTo(int from, int to) {
    return reachFrom(from).get(to);
  }

  /** Whether the chart leads to the step at all. */
  boolean reaches(int step) {
    return starts.stream().anyMatch(start -> start == step || leadsTo(start, step));
  }

  /** The steps that can come directly after a step. */
  List<Integer> stepsAfter(int step) {
    BitSet found = search(step, node -> node >= steps);
    return found.get(0, steps).stream().boxed().toList();
  }

  /**
   * The steps on the way through the chart that covers most of those that ran, and then needs the
   * fewest others. Ways grow backwards from the ends until none improves; a way round a loop is
   * taken only when it covers more.
   */
  BitSet bestWay(BitSet ran) {
    BitSet[] ways = new BitSet[next.size()];
    for (int node = 0; node < ways.length; node++) {
      if (next.get(node).isEmpty()) {
        ways[node] = with(new BitSet(), node);
      }
    }
    improve(ways, ran);
    // What is left runs into a loop with no way out. Such a loop is owed once.
    for (int node = 0; node < ways.length; node++) {
      if (ways[node] == null && isInClosedLoop(node, ways)) {
        ways[node] = with(reachFrom(node).get(0, steps), node);
        improve(ways, ran);
      }
    }
    BitSet way = new BitSet();
    starts.stream().map(start -> ways[start]).filter(Objects::nonNull).forEach(way::or);
    return way;
  }

  private boolean isInClosedLoop(int node, BitSet[] ways) {
    return leadsTo(node, node)
        && reachFrom(node).stream().allMatch(other -> ways[other] != null || leadsTo(other, node));
  }

  private void improve(BitSet[] ways, BitSet ran) {
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int node = ways.length - 1; node >= 0; node--) {
        BitSet way = onward(node, ways, ran);
        if (way != null) {
          with(way, node);
          if (ways[node] == null || score(way, ran) > score(ways[node], ran)) {
            ways[node] = way;
            improved = true;
          }
        }
      }
    }
  }

  private @Nullable BitSet onward(int node, BitSet[] ways, BitSet ran) {
    BitSet onward = null;
    for (int successor : next.get(node)) {
      BitSet way = ways[successor];
      if (way == null) {
        if (parallel.get(node)) {
          return null;
        }
      } else if (onward != null && parallel.get(node)) {
        onward.or(way);
      } else if (onward == null || score(way, ran) > score(onward, ran)) {
        onward = (BitSet) way.clone();
      }
    }
    return onward;
  }

  private BitSet with(BitSet way, int node) {
    if (node < steps) {
      way.set(node);
    }
    return way;
  }

  private long score(BitSet way, BitSet ran) {
    BitSet covered = (BitSet) way.clone();
    covered.and(ran);
    return (long) covered.cardinality() * (steps + 2) - way.cardinality();
  }

  private BitSet reachFrom(int node) {
    return reach.computeIfAbsent(node, from -> search(from, any -> true));
  }

  private BitSet search(int from, IntPredicate through) {
    BitSet found = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(next.get(from));
    while (!open.isEmpty()) {
      int node = open.pop();
      if (!found.get(node)) {
        found.set(node);
        if (through.test(node)) {
          open.addAll(next.get(node));
        }
      }
    }
    return found;
  }
}
