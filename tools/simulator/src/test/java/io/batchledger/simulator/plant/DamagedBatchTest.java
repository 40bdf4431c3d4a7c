package io.batchledger.simulator.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.Assembly;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Promise 11 as a property: whichever one thing is wrong with a clean batch, its review has a
 * finding. {@code -Dbpr.damages=N} tries more of each sort.
 */
class DamagedBatchTest {
  private static final int TRIES = Integer.getInteger("bpr.damages", 12);
  private static final Plant PLANT = new Plant(11, 3, List.of(Trouble.NONE), Duration.ofMinutes(2));
  private static final List<SimulatedBatch> BATCHES = PLANT.batches().toList();

  /** One sort of damage, and the inputs that it can be done to. */
  enum Damage {
    REQUIRED_INPUT_DROPPED {
      @Override
      boolean fits(Input input) {
        Event event = input.getEvent();
        boolean ofStep =
            event != null && event.getElement() != null && !"Operator".equals(event.getType());
        return ofStep
            || input.getSeries() != null
            || input.getResult() != null
            || (event != null && "Allocation".equals(event.getSubType()));
      }

      @Override
      Input apply(Input input, Random random) {
        return null;
      }
    },
    VALUE_OUT_OF_LIMITS {
      @Override
      boolean fits(Input input) {
        return input.getSeries() != null
            || input.getResult() != null
            || (input.getEvent() != null && input.getEvent().getUnit() != null);
      }

      @Override
      Input apply(Input input, Random random) {
        double value = 5000 + random.nextInt(5000);
        if (input.getSeries() != null) {
          // Each tag's limits hold at least in the middle of its stage.
          List<Point> points = input.getSeries().getPoints();
          points.get(points.size() / 2).setValue(random.nextBoolean() ? value : -value);
        } else if (input.getResult() != null) {
          input.getResult().setValue(String.valueOf(value));
        } else {
          input.getEvent().setValue(String.valueOf(value));
        }
        return input;
      }
    },
    TIME_SHIFTED_BY_YEARS {
      @Override
      boolean fits(Input input) {
        return input.getBatch() == null;
      }

      @Override
      Input apply(Input input, Random random) {
        int years =
            (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 1 : 1 + random.nextInt(73));
        if (input.getSeries() != null) {
          long nanos = Duration.ofDays(365L * years).toNanos();
          input.getSeries().getPoints().forEach(point -> point.setTime(point.getTime() + nanos));
        } else if (input.getResult() != null) {
          input.getResult().setTime(shifted(input.getResult().getTime(), years));
        } else {
          input.getEvent().setTime(shifted(input.getEvent().getTime(), years));
        }
        return input;
      }
    },
    TAG_CUT_SHORT {
      @Override
      boolean fits(Input input) {
        return input.getSeries() != null;
      }

      @Override
      Input apply(Input input, Random random) {
        List<Point> points = input.getSeries().getPoints();
        // Fewer than six readings show no rate. Only a specification's `silence` can miss the rest.
        int kept = 6 + random.nextInt(points.size() / 2 - 6);
        input
            .getSeries()
            .setPoints(
                random.nextBoolean()
                    ? points.subList(0, kept)
                    : points.subList(points.size() - kept, points.size()));
        return input;
      }
    };

    abstract boolean fits(Input input);

    /** Changes a copy of the input, or gives null to drop it. */
    abstract Input apply(Input input, Random random);
  }

  @Test
  void theUndamagedBatchesAreClean() throws IOException {
    for (SimulatedBatch batch : BATCHES) {
      Review review = review(batch, batch.inputs());
      assertThat(review.findings()).isEmpty();
      assertThat(review.clean()).as(review.coverage().summary()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyOneDamageGivesAFinding(Damage damage) throws IOException {
    Random random = new Random(damage.name().hashCode());
    for (int i = 0; i < TRIES; i++) {
      SimulatedBatch batch = BATCHES.get(random.nextInt(BATCHES.size()));
      List<Input> inputs = new ArrayList<>(batch.inputs());
      List<Input> fitting = inputs.stream().filter(damage::fits).toList();
      Input victim = fitting.get(random.nextInt(fitting.size()));
      inputs.remove(victim);
      Input damaged = damage.apply(Input.newBuilder(victim).build(), random);
      if (damaged != null) {
        inputs.add(damaged);
      }
      assertThat(review(batch, inputs).findings())
          .as("try %d on %s: %s", i, batch.id(), damaged == null ? victim : damaged)
          .isNotEmpty();
    }
  }

  private static Instant shifted(Instant time, int years) {
    return time.atOffset(ZoneOffset.UTC).plusYears(years).toInstant();
  }

  private static Review review(SimulatedBatch batch, List<Input> inputs) throws IOException {
    return Reviewer.review(
        Assembly.of(batch.id(), Stream.concat(PLANT.catalog().stream(), inputs.stream()).toList()));
  }
}
