package io.batchledger.input;

/** The stated limits of inputs and records. */
public final class Limits {
  public static final int ENTRY_BYTES = 8 << 20;
  public static final int ENTRIES_PER_RECORD = 5_000_000;
  public static final int ID_CHARACTERS = 256;

  /** How much of a refused value is kept. */
  public static final int REJECTED_CHARACTERS = 65_536;

  /** How often one entry, or the fields of one header or series, may be replaced. */
  public static final int REVISIONS = 1000;

  private Limits() {}

  /** Throws {@link BadInputException} if an entry of that size is too large. */
  public static void checkEntry(long bytes) {
    if (bytes > ENTRY_BYTES) {
      throw new BadInputException(
          "an entry may take 8 MiB, and this one takes " + bytes + " bytes");
    }
  }
}
