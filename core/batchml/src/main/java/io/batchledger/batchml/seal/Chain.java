package io.batchledger.batchml.seal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Checks what must hold between verified versions, given in any order and of any records. */
public final class Chain {
  private final Map<String, NavigableMap<Long, VerifiedVersion>> records = new TreeMap<>();
  private final Set<String> forks = new TreeSet<>();

  public void add(VerifiedVersion version) {
    VerifiedVersion known =
        records
            .computeIfAbsent(version.id(), id -> new TreeMap<>())
            .putIfAbsent(version.version(), version);
    if (known != null && !known.seal().hash().equals(version.seal().hash())) {
      forks.add(version.id() + " has two different versions " + version.version());
    }
  }

  /** Each way in which the chain is broken; none if it holds. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>(forks);
    for (NavigableMap<Long, VerifiedVersion> versions : records.values()) {
      for (VerifiedVersion version : versions.values()) {
        VerifiedVersion before = versions.get(version.version() - 1);
        if (before != null) {
          checkLink(before, version, problems);
        }
      }
    }
    return problems;
  }

  /** Whether each record is given from version 1 on, with no gap. */
  public boolean isWhole() {
    return records.values().stream().allMatch(versions -> versions.size() == versions.lastKey());
  }

  /** The versions missing between those given. The links across them could not be checked. */
  public List<String> gaps() {
    List<String> gaps = new ArrayList<>();
    records.forEach(
        (id, versions) -> {
          for (long number : versions.keySet()) {
            Long before = versions.lowerKey(number);
            if (before != null && before != number - 1) {
              gaps.add(id + " has no version given between " + before + " and " + number);
            }
          }
        });
    return gaps;
  }

  private static void checkLink(
      VerifiedVersion before, VerifiedVersion version, List<String> problems) {
    String name = version.id() + " version " + version.version();
    String prev = version.seal().prev();
    if (!prev.equals(before.seal().hash())) {
      problems.add(name + " does not follow version " + before.version());
    }
    new TreeMap<>(version.signatures())
        .forEach(
            (entryId, signed) -> {
              if (!signed.equals(before.signatures().get(entryId)) && !signed.equals(prev)) {
                problems.add(
                    name
                        + " has a new signature, "
                        + entryId
                        + ", that was given for another version");
              }
            });
  }
}
