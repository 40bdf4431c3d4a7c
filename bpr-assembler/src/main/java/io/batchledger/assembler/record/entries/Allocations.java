package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.store.NamedValue;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.internal.Claim;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.MilestoneKind;
import io.batchledger.avro.internal.Stored;
import io.batchledger.avro.internal.Window;
import io.batchledger.wire.Nanos;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** When a batch held which equipment, and the claims that tell each equipment so. */
public final class Allocations {
  private static final NamedValue<List<Claim>> CLAIMS =
      new NamedValue<>("claims", Stored::getClaims, Stored::setClaims);

  private final Scope scope;
  private @Nullable List<Claim> claims;

  private record Allocation(String run, String equipment) {}

  public Allocations(Scope scope) {
    this.scope = scope;
  }

  /**
   * The windows on each allocated equipment.
   *
   * @param marks in order of time
   * @param last where windows stop that nothing else ends
   */
  public static SortedMap<String, List<Window>> windows(List<Milestone> marks, long last) {
    SortedMap<String, List<Window>> windows = new TreeMap<>();
    Map<Allocation, Long> open = new HashMap<>();
    BiConsumer<Allocation, Long> close =
        (allocation, time) ->
            windows
                .computeIfAbsent(allocation.equipment(), unused -> new ArrayList<>())
                .add(new Window(requireNonNull(open.remove(allocation)), time));
    SortedMap<Long, List<Milestone>> moments = new TreeMap<>();
    marks.stream()
        .filter(mark -> mark.getTime() != null)
        .forEach(
            mark ->
                moments
                    .computeIfAbsent(
                        Nanos.of(requireNonNull(mark.getTime())), unused -> new ArrayList<>())
                    .add(mark));
    moments.forEach(
        (time, moment) -> {
          // A release goes to what was held before, so that a unit can be released and taken again
          // in one instant.
          Set<Allocation> held = Set.copyOf(open.keySet());
          held.stream()
              .filter(allocation -> moment.stream().anyMatch(mark -> ends(mark, allocation)))
              .forEach(allocation -> close.accept(allocation, time));
          for (Milestone mark : moment) {
            if (mark.getKind() == MilestoneKind.ALLOCATION) {
              Allocation allocation =
                  new Allocation(mark.getRun(), requireNonNull(mark.getEquipmentId()));
              if (moment.stream()
                  .noneMatch(
                      other ->
                          ends(other, allocation)
                              && (other.getKind() == MilestoneKind.END
                                  || !held.contains(allocation)))) {
                open.putIfAbsent(allocation, time);
              }
            }
          }
        });
    Set.copyOf(open.keySet()).forEach(allocation -> close.accept(allocation, last));
    return windows;
  }

  /** Claims these windows in place of those before, and tells whether any claim changed. */
  public boolean claim(
      String recordId, SortedMap<String, List<Window>> windows, Consumer<Claim> send) {
    List<Claim> before = claims();
    List<Claim> after = new ArrayList<>();
    windows.forEach(
        (equipment, held) -> after.add(new Claim(recordId, equipment, Windows.union(held).all())));
    after.removeIf(claim -> claim.getWindows().isEmpty());
    if (after.equals(before)) {
      return false;
    }
    after.stream().filter(claim -> !before.contains(claim)).forEach(send);
    Set<String> kept = after.stream().map(Claim::getEquipmentId).collect(Collectors.toSet());
    before.stream()
        .filter(claim -> !kept.contains(claim.getEquipmentId()))
        .forEach(claim -> send.accept(new Claim(recordId, claim.getEquipmentId(), List.of())));
    claims = after;
    CLAIMS.put(scope, after);
    return true;
  }

  /** The windows on an equipment and on those above it. */
  public Windows of(@Nullable String equipment) {
    return Windows.union(
        claims().stream()
            .filter(
                claim -> equipment != null && Windows.isWithin(equipment, claim.getEquipmentId()))
            .flatMap(claim -> claim.getWindows().stream())
            .toList());
  }

  /** The equipment on which a window is open. */
  public List<String> stillHeld() {
    return claims().stream()
        .filter(claim -> claim.getWindows().stream().anyMatch(one -> one.getTo() == Windows.OPEN))
        .map(Claim::getEquipmentId)
        .toList();
  }

  private static boolean ends(Milestone mark, Allocation allocation) {
    return switch (mark.getKind()) {
      case END -> mark.getRun().equals(allocation.run());
      case DEALLOCATION ->
          allocation.equipment().equals(mark.getEquipmentId())
              && (mark.getRun().isEmpty() || mark.getRun().equals(allocation.run()));
      default -> false;
    };
  }

  private List<Claim> claims() {
    if (claims == null) {
      claims = new ArrayList<>(CLAIMS.get(scope, List.of()));
    }
    return claims;
  }
}
