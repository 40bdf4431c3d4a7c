package io.batchledger.assembler;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingCodec;
import io.batchledger.assembler.runtime.BarrierRounds;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Command;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.internal.Signal;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Route;
import io.batchledger.wire.Bundles;
import io.batchledger.wire.Codec;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of the routed topic. Only the topology should write there, but a stranger can,
 * so nothing reaches the rules unless the topology could have sent it to that route.
 */
final class RoutedMessages {
  /** Gives 512 MiB, which is beyond any message that the topology sends. */
  private static final int MOST_FRAGMENTS = 1024;

  /** A message that the topology did not write. It is thrown before anything has changed. */
  static final class Stray extends RuntimeException {
    Stray(@Nullable String reason) {
      super(reason, null, false, false);
    }

    String reason() {
      return String.valueOf(getMessage());
    }
  }

  private RoutedMessages() {}

  /**
   * The inputs of a bundle. Any other message stays as it is, and so does a bundle that is stray.
   */
  static List<Routed> unbundled(Routed routed) {
    if (!Wire.BUNDLE.matches(routed.message())) {
      return List.of(routed);
    }
    try {
      List<byte[]> inputs = Bundles.open(routed.message());
      return inputs.stream().allMatch(Wire.INPUT::matches)
          ? inputs.stream()
              .map(input -> new Routed(routed.route(), input, routed.offset()))
              .toList()
          : List.of(routed);
    } catch (MalformedMessageException e) {
      return List.of(routed);
    }
  }

  static Input input(String route, byte[] message) {
    Input input = checked(decode(Wire.INPUT, message));
    require(Route.of(input).equals(route), "the input belongs to another route than its key names");
    return input;
  }

  static Fragment fragment(String route, byte[] message) {
    return checked(route, decode(Wire.FRAGMENT, message));
  }

  static Barrier barrier(byte[] message) {
    Barrier barrier = decode(Wire.BARRIER, message);
    require(
        BarrierRounds.isWellFormed(barrier) && message.length <= Fragments.PIECE,
        "the barrier's ID or numbers are impossible");
    return barrier;
  }

  static Signal signal(String route, byte[] message) {
    Signal signal = decode(Wire.SIGNAL, message);
    if (signal.getReadings() != null) {
      unpack(signal.getReadings(), signal.getAttributed());
    }
    require(fits(route, signal), "the signal is none that its route takes");
    return signal;
  }

  static Command command(SignedCommand signed) {
    return decode(Wire.COMMAND, Fragments.bytes(signed.getCommand()));
  }

  /** Gives a series its points back, so that they are checked as any others are. */
  private static void unpack(ByteBuffer readings, @Nullable Input input) {
    Series series = input == null ? null : input.getSeries();
    if (series == null) {
      throw new Stray("the signal holds readings and no series");
    }
    try {
      series.setPoints(
          ReadingCodec.unpack(Fragments.bytes(readings)).stream().map(Reading::point).toList());
    } catch (IndexOutOfBoundsException | ArithmeticException e) {
      throw new Stray("the signal's readings are damaged");
    }
  }

  /** Asks in the order in which {@link Dispatch} and the actors do. */
  private static boolean fits(String route, Signal signal) {
    if (signal.getOrigin() != null) {
      if (signal.getFragment() != null) {
        checked(route, signal.getFragment());
        return true;
      } else if (signal.getCommand() != null) {
        return Route.of(command(signal.getCommand())).equals(route);
      } else if (signal.getKey() != null) {
        decode(Wire.KEY, Fragments.bytes(signal.getKey()));
      }
      return signal.getKey() != null && route.equals(Route.KEYS);
    } else if (signal.getRestore() != null) {
      return route.equals(Route.RESTORE);
    } else if (signal.getFetch() != null) {
      return route.startsWith(Route.EQUIPMENT) && Route.isPossible(signal.getFetch());
    } else if (signal.getClaim() != null) {
      return route.startsWith(Route.EQUIPMENT) && Route.isPossible(signal.getClaim().getRecordId());
    } else if (signal.getContextRequest() != null) {
      return route.equals(Route.CATALOG)
          && Route.isPossible(signal.getContextRequest().getRecordId());
    } else if (signal.getRevision() != null) {
      return route.startsWith(Route.REVISIONS)
          && isOfEquipment(signal.getRevision())
          && signal.getRevision().getEvent() != null;
    }
    return route.startsWith(Route.RECORD)
        && (signal.getFetched() != null
            || signal.getContextReply() != null
            || (signal.getAttributed() != null
                ? isOfEquipment(signal.getAttributed())
                : signal.getGap() != null));
  }

  private static boolean isOfEquipment(Input input) {
    return Route.of(checked(input)).startsWith(Route.EQUIPMENT);
  }

  private static Input checked(Input input) {
    try {
      InputRules.check(input);
    } catch (BadInputException e) {
      throw new Stray(e.reason());
    }
    return input;
  }

  private static Fragment checked(String route, Fragment piece) {
    require(
        Fragments.isWellFormed(piece)
            && piece.getCount() <= MOST_FRAGMENTS
            && piece.getRoute().equals(route),
        "the fragment's route, index or digest is wrong");
    return piece;
  }

  private static <T extends SpecificRecord> T decode(Codec<T> codec, byte[] message) {
    try {
      return codec.decode(message);
    } catch (MalformedMessageException e) {
      throw new Stray(e.getMessage());
    }
  }

  private static void require(boolean holds, String reason) {
    if (!holds) {
      throw new Stray(reason);
    }
  }
}
