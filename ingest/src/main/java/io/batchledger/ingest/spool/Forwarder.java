package io.batchledger.ingest.spool;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.Series;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Delivers a spool's files, oldest first, and deletes each once it is stored. Runs until it is
 * interrupted.
 */
public final class Forwarder implements Runnable {
  private static final int MOST_FILES = 500;
  private static final int ENOUGH_READINGS = 50_000;
  private static final long LONGEST_PAUSE_MILLIS = 5000;

  private final Spool spool;
  private final Destination destination;
  private final Consumer<String> report;

  public Forwarder(Spool spool, Destination destination, Consumer<String> report) {
    this.spool = spool;
    this.destination = destination;
    this.report = report;
  }

  @Override
  public void run() {
    String failing = null;
    long pause = 0;
    try {
      while (true) {
        Thread.sleep(pause);
        try {
          forward(spool.oldest(MOST_FILES));
          if (failing != null) {
            report.accept("delivering again");
          }
          failing = null;
          pause = 0;
        } catch (IOException | DeliveryException e) {
          String cause = requireNonNullElse(e.getMessage(), e.toString());
          if (!cause.equals(failing) && !Thread.currentThread().isInterrupted()) {
            report.accept("spooling to disk: " + cause);
          }
          failing = cause;
          pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 2 + 250);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Joins the readings of each tag, so that a backlog goes in few messages. */
  private void forward(List<Long> waiting) throws IOException {
    List<Input> inputs = new ArrayList<>();
    Map<List<@Nullable String>, Series> joined = new HashMap<>();
    int taken = 0;
    for (long size = 0; taken < waiting.size() && size < ENOUGH_READINGS; taken++) {
      for (Input input : read(spool.file(waiting.get(taken)))) {
        Series series = input.getSeries();
        size += series == null ? 10 : series.getPoints().size();
        Series earlier =
            series == null
                ? null
                : joined.putIfAbsent(
                    Arrays.asList(
                        input.getSite(),
                        input.getBatchId(),
                        input.getOrigin() == null ? null : input.getOrigin().getUpload(),
                        series.getAxis().name(),
                        series.getEquipmentId(),
                        series.getTag(),
                        series.getUnit(),
                        series.getLow(),
                        series.getHigh(),
                        series.getDeadband()),
                    series);
        if (series == null || earlier == null) {
          inputs.add(input);
        } else {
          earlier.getPoints().addAll(series.getPoints());
        }
      }
    }
    inputs.forEach(destination);
    destination.flush(false);
    for (long number : waiting.subList(0, taken)) {
      spool.remove(number);
    }
  }

  /** A file that is damaged or gone becomes a rejection, and stops no other. */
  private List<Input> read(Path file) throws IOException {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      return lost(file, "the spool file was deleted before it was delivered");
    }
    try {
      return Segment.decode(bytes);
    } catch (IOException e) {
      Path kept = file.resolveSibling(Sha256.hex(bytes).substring(0, 16) + ".damaged");
      Files.copy(file, kept, StandardCopyOption.REPLACE_EXISTING);
      return lost(
          file,
          "the spool file cannot be read ("
              + e.getMessage()
              + "), and is kept as "
              + kept.getFileName());
    }
  }

  private List<Input> lost(Path file, String reason) {
    report.accept(file + ": " + reason);
    return List.of(
        Input.newBuilder()
            .setRejection(
                Rejection.newBuilder()
                    .setSource(file.toString())
                    .setValue("")
                    .setReason(reason)
                    .build())
            .build());
  }
}
