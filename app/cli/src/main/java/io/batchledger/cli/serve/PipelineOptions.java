package io.batchledger.cli.serve;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.failure.Failure;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.TopicOptions;
import io.batchledger.streams.TopicCodec;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a server's pipeline runs. */
final class PipelineOptions {
  private static final String FOREVER = "forever";
  private static final Pattern TIME = Pattern.compile("([0-9]{1,5})([dhms]?)");

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      defaultValue = "9092",
      description =
          "The embedded broker's port, on loopback; 0 for any that is free, or off for none. Default: 9092.")
  private String kafkaPort;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "The partitions of a new ledger, which can never change. Default: 2, or 12 with --kafka.")
  private @Nullable Integer partitions;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Stream threads. Default: one for each core.")
  private @Nullable Integer threads;

  @Option(
      names = "--quiet-period",
      paramLabel = "SECONDS",
      description = "How long an ended batch must be quiet before a version is cut. Default: 10.")
  private @Nullable Integer quietSeconds;

  @Option(
      names = "--unclaimed-days",
      paramLabel = "N",
      description = "How long data that names only equipment waits for a batch. Default: 90.")
  private @Nullable Integer unclaimedDays;

  @Option(
      names = "--keep-inputs",
      paramLabel = "TIME",
      defaultValue = FOREVER,
      description =
          "How long inputs stay in their topics once they are taken, such as 30d or 12h; a bare number is days. Default: forever.")
  private String keepInputs;

  @Option(
      names = "--compression",
      paramLabel = "CODEC",
      description =
          "Gives the topics this codec from now on: zstd, lz4, gzip or snappy. Default: zstd for a new ledger; any other keeps its own.")
  private @Nullable String compression;

  NodeSettings applyTo(NodeSettings settings) {
    Policy usual = Policy.DEFAULT;
    Duration quiet =
        Duration.ofSeconds(
            within("--quiet-period", quietSeconds, 3600, (int) usual.quiet().toSeconds()));
    Duration unclaimed =
        Duration.ofDays(
            within("--unclaimed-days", unclaimedDays, 36_500, (int) usual.unclaimed().toDays()));
    return settings
        .withKafkaPort(kafkaPort())
        .withTopicOptions(new TopicOptions(compression(), keepInputs()))
        .withParallelism(
            within("--partitions", partitions, 256, 0), within("--threads", threads, 256, 0))
        .withPolicy(
            new Policy(
                quiet,
                Collections.max(List.of(quiet, usual.longest())),
                usual.running(),
                unclaimed,
                true));
  }

  private @Nullable String compression() {
    if (compression != null && !TopicCodec.CHOICES.contains(compression)) {
      throw new Failure(
          Failure.WRONG_CALL,
          "--compression must be one of "
              + String.join(", ", TopicCodec.CHOICES)
              + ", not "
              + compression);
    }
    return compression;
  }

  private @Nullable Duration keepInputs() {
    if (keepInputs.equalsIgnoreCase(FOREVER)) {
      return null;
    }
    Matcher time = TIME.matcher(keepInputs);
    if (!time.matches()) {
      throw new Failure(
          Failure.WRONG_CALL,
          "--keep-inputs must be forever, or a time such as 30d, 12h, 10m or 0, not " + keepInputs);
    }
    return Duration.of(
        Long.parseLong(time.group(1)),
        switch (time.group(2)) {
          case "s" -> ChronoUnit.SECONDS;
          case "m" -> ChronoUnit.MINUTES;
          case "h" -> ChronoUnit.HOURS;
          default -> ChronoUnit.DAYS;
        });
  }

  private int kafkaPort() {
    if (kafkaPort.equalsIgnoreCase("off")) {
      return NodeSettings.NO_KAFKA_PORT;
    } else if (!kafkaPort.matches("-?[0-9]{1,9}")) {
      throw new Failure(
          Failure.WRONG_CALL, "--kafka-port must be from 0 to 65535, or off, not " + kafkaPort);
    }
    return Integer.parseInt(kafkaPort);
  }

  private static int within(String option, @Nullable Integer given, int most, int otherwise) {
    if (given != null && (given < 1 || given > most)) {
      throw new Failure(
          Failure.WRONG_CALL, option + " must be from 1 to " + most + ", not " + given);
    }
    return requireNonNullElse(given, otherwise);
  }
}
