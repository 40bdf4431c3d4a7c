package io.batchledger.wire;

import io.batchledger.avro.Fragment;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Cuts messages to a size that a stock broker takes, and joins them again. One thread uses an
 * instance.
 */
public final class Fragments {
  /** The most that is sent in one piece. */
  public static final int PIECE = 512 * 1024;

  /**
   * The pieces of a message follow each other, so one that is this many offsets old is an orphan.
   */
  public static final int ORPHAN_DISTANCE = 100;

  /** Several times the largest message that the topology writes. */
  private static final int MOST_PIECES = 256;

  /** A message of which some pieces have come. */
  private static final class Partial {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int pieces;
    long lastOffset;
    byte[] lastPiece = new byte[0];
  }

  private final Map<String, Partial> open = new HashMap<>();

  /**
   * The message itself if it is small, or else its encoded fragments. Send them all with one key.
   */
  public static List<byte[]> split(String route, byte[] message) {
    if (message.length <= PIECE) {
      return List.of(message);
    }
    String digest = digest(message);
    int count = (message.length + PIECE - 1) / PIECE;
    List<byte[]> pieces = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ByteBuffer data =
          ByteBuffer.wrap(message, i * PIECE, Math.min(PIECE, message.length - i * PIECE));
      pieces.add(Wire.FRAGMENT.encode(new Fragment(route, digest, i, count, data)));
    }
    return pieces;
  }

  /**
   * Takes the next value of a topic that is written in transactions, and gives a whole message once
   * there is one.
   */
  public byte @Nullable [] join(byte[] value) {
    return join(value, 0);
  }

  /**
   * The same, noting the value's offset for {@link #dropOrphans}. A piece that is out of its order
   * is a {@link MalformedMessageException}, and harms no other.
   */
  public byte @Nullable [] join(byte[] value, long offset) {
    if (!Wire.FRAGMENT.matches(value)) {
      return value;
    }
    Fragment piece = Wire.FRAGMENT.decode(value);
    String name = piece.getRoute() + piece.getDigest() + piece.getCount();
    Partial whole = piece.getIndex() == 0 ? new Partial() : open.get(name);
    if (whole == null || whole.pieces != piece.getIndex() || piece.getCount() > MOST_PIECES) {
      throw incomplete(piece);
    }
    whole.bytes.writeBytes(bytes(piece.getData()));
    if (++whole.pieces < piece.getCount()) {
      whole.lastOffset = offset;
      whole.lastPiece = value;
      open.put(name, whole);
      return null;
    }
    open.remove(name);
    byte[] message = whole.bytes.toByteArray();
    if (!digest(message).equals(piece.getDigest())) {
      throw incomplete(piece);
    }
    return message;
  }

  /**
   * Gives up the messages that have had no piece since an offset. Gives the last piece of each, by
   * its offset.
   */
  public Map<Long, byte[]> dropOrphans(long since) {
    Map<Long, byte[]> orphans = new TreeMap<>();
    for (Iterator<Partial> all = open.values().iterator(); all.hasNext(); ) {
      Partial partial = all.next();
      if (partial.lastOffset < since) {
        orphans.put(partial.lastOffset, partial.lastPiece);
        all.remove();
      }
    }
    return orphans;
  }

  /** Whether a message is partly read. Do not store a consumer's offsets while one is. */
  public boolean isOpen() {
    return !open.isEmpty();
  }

  /** Whether a piece has a place within its message, and a digest. */
  public static boolean isWellFormed(Fragment piece) {
    return piece.getIndex() >= 0
        && piece.getIndex() < piece.getCount()
        && piece.getDigest().matches("[0-9a-f]{64}");
  }

  /** A copy of an Avro bytes field. */
  public static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  private static MalformedMessageException incomplete(Fragment piece) {
    return new MalformedMessageException(
        "a message of " + piece.getRoute() + " lacks some of its fragments", null);
  }

  private static String digest(byte[] message) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(message));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
