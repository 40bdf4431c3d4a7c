package io.batchledger.cli.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets each option of a command come from a variable: {@code --kafka-port} from BPR_KAFKA_PORT. */
public final class Environment implements IDefaultValueProvider {
  /** A variable's value. An empty one counts as not set. */
  public static @Nullable String get(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? null : value;
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    return get(
        "BPR_" + option.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
