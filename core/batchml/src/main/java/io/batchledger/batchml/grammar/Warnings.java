package io.batchledger.batchml.grammar;

import java.util.Set;
import java.util.function.Consumer;

/** Passes warnings on, telling faults from what another version may well allow. */
final class Warnings {
  /** The enumerations to which V0700 added values. */
  private static final Set<String> GROWN =
      Set.of(
          "MaterialUse",
          "ProcessElementParameterType",
          "RequestState",
          "ResourceReferenceType",
          "ResponseState",
          "TransactionNoun",
          "TransactionVerb");

  private final Consumer<Warning> listener;
  private final String version;

  Warnings(String version, Consumer<Warning> listener) {
    this.listener = listener;
    this.version = version;
  }

  /** The names, order and counts of elements differ between versions. */
  void structure(int line, String message) {
    listener.accept(new Warning(line, message, version.equals(SchemaVersions.CURRENT)));
  }

  /** Every version lets a site add content of its own. */
  void extension(int line, String message) {
    listener.accept(new Warning(line, message, false));
  }

  void fault(int line, String message) {
    listener.accept(new Warning(line, message, true));
  }

  void enumeration(Type type, int line, String message) {
    listener.accept(
        new Warning(line, message, !(version.equals("V0700") && GROWN.contains(type.name))));
  }
}
