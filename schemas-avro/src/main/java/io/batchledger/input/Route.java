package io.batchledger.input;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.Voiding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The key that brings everything about one record, one equipment or the catalog to the same task.
 */
public final class Route {
  public static final String RECORD = "r/";
  public static final String EQUIPMENT = "e/";
  public static final String DOCUMENT = "d/";
  public static final String CATALOG = "catalog";
  public static final String KEYS = "keys";

  /** The notice of a restore, which each partition gets. */
  public static final String RESTORE = "restore";

  /** Rejections that name no batch. */
  public static final String NOWHERE = "nowhere";

  /** With a partition's number: where it hears of the corrected events of all equipment. */
  public static final String REVISIONS = "revisions/";

  private Route() {}

  /** Where an input goes that has passed {@link InputRules}. */
  public static String of(Input input) {
    if (input.getDocument() != null) {
      return DOCUMENT + input.getDocument().getDigest();
    }
    if (input.getCatalogItem() != null) {
      return CATALOG;
    }
    if (input.getBatchId() != null) {
      return record(Ids.record(input.getSite(), input.getBatchId()));
    }
    String equipment = equipmentOf(input);
    return equipment == null ? NOWHERE : equipment(input.getSite(), equipment);
  }

  public static String of(Command command) {
    if (command.getRetry() != null) {
      return command.getRecordId();
    }
    Voiding voiding = command.getVoiding();
    if (voiding != null && command.getRecordId().isEmpty()) {
      return voiding.getEquipmentId() == null
          ? NOWHERE
          : equipment(command.getSite(), voiding.getEquipmentId());
    }
    return command.getSpecification() != null ? CATALOG : record(command.getRecordId());
  }

  public static String record(String recordId) {
    return RECORD + recordId;
  }

  /**
   * Whether a parked route may keep inputs out of the versions that a barrier seals.
   *
   * @param indirect whether it seals records that gained equipment data or catalog context
   */
  public static boolean holdsUp(
      String route, List<String> recordIds, boolean indirect, boolean all) {
    return route.startsWith(RECORD)
        ? all || recordIds.contains(route.substring(RECORD.length()))
        : indirect;
  }

  /** Equipment goes by the first step of its path, so that a unit and its parts meet. */
  public static String equipment(@Nullable String site, String equipmentId) {
    int step = equipmentId.indexOf('\\');
    return EQUIPMENT
        + Ids.escape(requireNonNullElse(site, ""))
        + "/"
        + (step < 0 ? equipmentId : equipmentId.substring(0, step));
  }

  /** A route in words, such as "the record B-1". */
  public static String describe(String route) {
    if (route.startsWith(RECORD)) {
      return "the record " + route.substring(RECORD.length());
    } else if (route.startsWith(EQUIPMENT)) {
      return "the equipment " + route.substring(EQUIPMENT.length()).replaceFirst("^/", "");
    }
    return route.equals(CATALOG) ? "the catalog" : "the route " + route;
  }

  /** Whether text can be a route at all: not too long, and free of control characters. */
  public static boolean isPossible(String route) {
    for (int i = 0; i < route.length(); i++) {
      if (route.charAt(i) < ' ') {
        return false;
      }
    }
    return route.length() <= 8 * Limits.ID_CHARACTERS;
  }

  /** The equipment that an event or series names. */
  public static @Nullable String equipmentOf(Input input) {
    if (input.getEvent() != null) {
      return input.getEvent().getEquipmentId();
    }
    return input.getSeries() != null ? input.getSeries().getEquipmentId() : null;
  }
}
