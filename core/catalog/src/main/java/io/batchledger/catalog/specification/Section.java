package io.batchledger.catalog.specification;

import java.util.List;
import java.util.Locale;

/** The kinds of item that a specification lists, and the keys that each may have. */
public enum Section {
  TESTS("label unit low high expected decimals required critical certificate"),
  TAGS(
      "label unit low high expected decimals required critical step while settle longerThan silence"),
  MATERIALS("label unit low high decimals required critical"),
  STEPS("label shortest longest required critical");

  private final String itemKeys;

  Section(String itemKeys) {
    this.itemKeys = itemKeys;
  }

  /** The key under which its items stand, such as "tests". */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What one of its items is called, such as "test". */
  public String singular() {
    return key().substring(0, key().length() - 1);
  }

  public List<String> itemKeys() {
    return List.of(itemKeys.split(" ", -1));
  }
}
