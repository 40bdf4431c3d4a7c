package io.batchledger.assembler;

import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Command;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.internal.Signal;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.wire.Bundles;
import io.batchledger.wire.Codec;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Framing;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides where a publisher's message goes, by its content and never by its key. What is bad goes
 * on as a rejection.
 */
public final class Router {
  private static final int MOST_FRAGMENTS = 64;

  /** Starts the reason for a message that the router itself failed on, which is a bug. */
  static final String UNFORESEEN = "the message could not be read: ";

  private Router() {}

  /**
   * Like {@link #route}, but opens a bundle and routes each of its inputs by itself. Those that
   * share a route go on as one message.
   */
  public static List<Routed> routeAll(byte[] message, Origin origin, boolean commands) {
    if (commands || !Wire.BUNDLE.matches(message)) {
      return List.of(route(message, origin, commands));
    }
    List<byte[]> inputs;
    try {
      inputs = Bundles.open(message);
    } catch (MalformedMessageException e) {
      return List.of(refused(message, origin, String.valueOf(e.getMessage()), null, null));
    }
    List<Routed> all = new ArrayList<>();
    Bundles bundles = new Bundles((route, bundle) -> all.add(new Routed(route, bundle)));
    for (byte[] input : inputs) {
      Routed routed = route(input, origin, false);
      bundles.add(routed.route(), routed.message());
    }
    bundles.flush();
    return all;
  }

  /**
   * Routes a publisher's message in Avro or JSON, other than a sound barrier. It never throws.
   *
   * @param commands whether it came on the commands topic, which alone takes commands and keys
   */
  public static Routed route(byte[] message, Origin origin, boolean commands) {
    String reason = "a barrier needs an ID, hop 0, a copy below its copies, and at most 512 KiB";
    try {
      if (!Wire.BARRIER.matches(message)) {
        return Codec.isAvro(message) || Framing.isFramed(message) || commands
            ? avro(message, origin, commands)
            : input(JsonInputs.parse(message), origin);
      }
    } catch (BadInputException e) {
      reason = e.reason();
    } catch (RuntimeException | StackOverflowError e) {
      reason = UNFORESEEN + e;
    }
    JsonInputs.Address batch = JsonInputs.addressOf(message);
    return refused(message, origin, reason, batch.site(), batch.batchId());
  }

  /** Routes an input that was decoded already. The origin stands in if it has none. */
  public static Routed input(Input input, Origin origin) {
    return input(input, origin, null);
  }

  /** A complete input that came in Avro goes on in the bytes that it came as. */
  private static Routed input(Input input, Origin origin, byte @Nullable [] encoded) {
    if (input.getOrigin() == null) {
      input.setOrigin(origin);
    }
    try {
      InputRules.check(input);
      return encoded == null ? routed(input) : new Routed(Route.of(input), encoded);
    } catch (BadInputException e) {
      return routed(Rejections.of(input, e.reason()));
    }
  }

  /**
   * Routes a message in Avro, other than a barrier.
   *
   * @param commands whether it came on the commands topic, which alone takes commands and keys
   */
  public static Routed avro(byte[] message, Origin origin, boolean commands) {
    try {
      if (Wire.FRAGMENT.matches(message)) {
        return fragment(Wire.FRAGMENT.decode(message), origin);
      }
      if (!commands) {
        Input input = Wire.INPUT.decode(message);
        return input(input, origin, input.getOrigin() == null ? null : message);
      }
      if (Wire.KEY.matches(message)) {
        Wire.KEY.decode(message);
        return signal(Route.KEYS, origin, signal -> signal.setKey(ByteBuffer.wrap(message)));
      }
      SignedCommand signed = Wire.SIGNED_COMMAND.decode(message);
      Command command = Wire.COMMAND.decode(Fragments.bytes(signed.getCommand()));
      return signal(checked(Route.of(command)), origin, signal -> signal.setCommand(signed));
    } catch (MalformedMessageException | BadInputException e) {
      return refused(message, origin, String.valueOf(e.getMessage()), null, null);
    }
  }

  /** The rejection of a message that could not be read. */
  public static Routed refused(
      byte[] message,
      Origin origin,
      String reason,
      @Nullable String site,
      @Nullable String batchId) {
    return routed(Rejections.of(origin, Rejections.text(message), reason, site, batchId));
  }

  /** Whether a routed message is a review action. Only small signals are opened to see. */
  public static boolean isCommand(byte[] routed) {
    try {
      return routed.length < 4096
          && Wire.SIGNAL.matches(routed)
          && Wire.SIGNAL.decode(routed).getCommand() != null;
    } catch (MalformedMessageException e) {
      return false;
    }
  }

  private static Routed routed(Input input) {
    return new Routed(Route.of(input), Wire.INPUT.encode(input));
  }

  private static Routed fragment(Fragment piece, Origin origin) {
    if (piece.getCount() > MOST_FRAGMENTS) {
      throw new BadInputException("a message may take 32 MiB, and this is a piece of a larger one");
    }
    if (!Fragments.isWellFormed(piece)) {
      throw new BadInputException("a fragment's index or digest is wrong");
    }
    return signal(checked(piece.getRoute()), origin, signal -> signal.setFragment(piece));
  }

  private static String checked(String route) {
    if (!Route.isPossible(route)) {
      throw new BadInputException("the message names no possible record or route");
    }
    return route;
  }

  private static Routed signal(String route, Origin origin, Consumer<Signal> fill) {
    return new Routed(route, UnitOfWork.signal(fill.andThen(signal -> signal.setOrigin(origin))));
  }
}
