package io.batchledger.reports.chart;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the nodes of a graph in layers, so that only the edges that close a loop lead back. */
final class Layers {
  private record Visit(String node, Iterator<String> next) {}

  private Layers() {}

  /** Each node's layer, from 0, given its successors. Every node is a key. */
  static Map<String, Integer> of(Map<String, List<String>> next) {
    Set<String> entered = next.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    List<String> sources = next.keySet().stream().filter(node -> !entered.contains(node)).toList();
    Map<String, Integer> layers = new HashMap<>();
    Map<String, Integer> earliest = new HashMap<>();
    for (String node :
        order(next, Stream.concat(sources.stream(), next.keySet().stream()).toList())) {
      int layer = earliest.getOrDefault(node, 0);
      layers.put(node, layer);
      next.getOrDefault(node, List.of())
          .forEach(successor -> earliest.merge(successor, layer + 1, Math::max));
    }
    // A node with no predecessor stands in the layer just before its first successor.
    sources.forEach(
        node ->
            layers.put(
                node,
                next.getOrDefault(node, List.of()).stream()
                    .mapToInt(successor -> layers.getOrDefault(successor, 1) - 1)
                    .min()
                    .orElse(0)));
    return layers;
  }

  /** The reverse of the order in which a depth-first search leaves the nodes. */
  private static Deque<String> order(Map<String, List<String>> next, List<String> starts) {
    Deque<String> order = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit("", starts.iterator())));
    while (path.size() > 1 || path.element().next().hasNext()) {
      if (!path.element().next().hasNext()) {
        order.push(path.pop().node());
        continue;
      }
      String node = path.element().next().next();
      if (seen.add(node)) {
        path.push(new Visit(node, next.getOrDefault(node, List.of()).iterator()));
      }
    }
    return order;
  }
}
