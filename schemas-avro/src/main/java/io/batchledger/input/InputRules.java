package io.batchledger.input;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.ControlTags;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.DataRow;
import io.batchledger.avro.DataSet;
import io.batchledger.avro.DocumentChunk;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Result;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What can be said against an input without knowing its record. Publishers check it, and the
 * topology again.
 */
public final class InputRules {
  private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{64}");

  private InputRules() {}

  /** Throws {@link BadInputException} with the first cause found. */
  public static void check(Input input) {
    int payloads =
        present(
            input.getBatch(),
            input.getEvent(),
            input.getSeries(),
            input.getResult(),
            input.getComment(),
            input.getQualification(),
            input.getDataSet(),
            input.getIdentification(),
            input.getEntry(),
            input.getClose(),
            input.getCatalogItem(),
            input.getDocument(),
            input.getRejection(),
            input.getControlTags());
    require(
        payloads == 1,
        "an input holds exactly one of batch, event, series, result and the other kinds");
    id("batchId", input.getBatchId());
    id("site", input.getSite());
    require(input.getSite() == null || isSite(input.getSite()), "site may not hold a colon");
    id("source", input.getSource());
    if (input.getCorrection() != null) {
      time("correction.time", input.getCorrection().getTime());
      require(!input.getCorrection().getReason().isBlank(), "a correction needs a reason");
      require(input.getSeries() == null, "readings cannot be corrected; a reviewer can void them");
      require(
          input.getBatch() != null || input.getEntry() != null || ownId(input) != null,
          "a correction needs the id of what it corrects");
    }
    if (input.getDocument() != null) {
      document(input.getDocument());
    } else if (input.getCatalogItem() != null) {
      id("the catalog item's id", input.getCatalogItem().getId());
    } else if (input.getControlTags() != null) {
      require(input.getBatchId() == null, "control tags belong to equipment, and take no batchId");
      controlTags(input.getControlTags());
    } else if (input.getRejection() == null) {
      checkPlantData(input);
    }
  }

  /** The {@code id} that an input gives its entry. */
  public static @Nullable String ownId(Input input) {
    if (input.getEvent() != null) {
      return input.getEvent().getId();
    } else if (input.getResult() != null) {
      return input.getResult().getId();
    } else if (input.getComment() != null) {
      return input.getComment().getId();
    } else if (input.getQualification() != null) {
      return input.getQualification().getId();
    } else if (input.getDataSet() != null) {
      return input.getDataSet().getId();
    }
    return input.getIdentification() != null ? input.getIdentification().getId() : null;
  }

  /** Whether text can be an ID: not blank, not too long, and free of control characters. */
  public static boolean isId(String text) {
    int characters = 0;
    for (int i = 0; i < text.length(); characters++) {
      int character = text.codePointAt(i);
      if (!isIdCharacter(character)) {
        return false;
      }
      i += Character.charCount(character);
    }
    return !text.isBlank() && characters <= Limits.ID_CHARACTERS;
  }

  /** An ID is written into XML as it is, so it keeps to XML 1.0's characters from the space up. */
  private static boolean isIdCharacter(int c) {
    return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) || c >= 0x10000;
  }

  static boolean isSite(String site) {
    return isId(site) && !site.contains(":");
  }

  private static int present(@Nullable Object... fields) {
    int count = 0;
    for (Object field : fields) {
      count += field == null ? 0 : 1;
    }
    return count;
  }

  private static void checkPlantData(Input input) {
    if (input.getBatchId() == null) {
      require(input.getEvent() != null || input.getSeries() != null, "batchId is missing");
      require(
          Route.equipmentOf(input) != null,
          "batchId is missing, and there is no equipmentId in its place");
      require(
          input.getEvent() == null || input.getEvent().getTime() != null,
          "an event with no batchId needs a time");
      require(
          input.getSeries() == null || input.getSeries().getAxis() == TimeAxis.INSTANT,
          "readings with elapsed time need a batchId");
    }
    id("equipmentId", Route.equipmentOf(input));
    String id = ownId(input);
    id("id", id);
    if (Ids.isOwn(Ids.entry(input.getSource(), requireNonNullElse(id, "-")))
        || (id != null && input.getSource() == null && Ids.isOwn(id))) {
      throw new BadInputException(
          "IDs under record, change/, series/, sample/, review/ and sign/ are the product's own; choose another id or source");
    }
    if (input.getEvent() != null) {
      event(input.getEvent());
    } else if (input.getSeries() != null) {
      series(input.getSeries());
    } else if (input.getResult() != null) {
      result(input.getResult());
    } else if (input.getComment() != null) {
      time("time", input.getComment().getTime());
      require(!input.getComment().getReference().isBlank(), "reference is empty");
    } else if (input.getQualification() != null) {
      time("time", input.getQualification().getTime());
      time("effective", input.getQualification().getEffective());
      time("expires", input.getQualification().getExpires());
      id("resourceId", input.getQualification().getResourceId());
    } else if (input.getIdentification() != null) {
      time("time", input.getIdentification().getTime());
      require(!input.getIdentification().getNames().isEmpty(), "an identification needs a name");
    } else if (input.getDataSet() != null) {
      dataSet(input.getDataSet());
    } else if (input.getBatch() != null) {
      time("expirationDate", input.getBatch().getExpirationDate());
    }
  }

  private static void event(Event event) {
    require(!event.getType().isBlank(), "type is empty");
    require(
        event.getTime() != null
            || event.getType().equals("Material")
            || event.getType().equals("General"),
        "time is missing");
    time("time", event.getTime());
    id("run", event.getRun());
  }

  private static void series(Series series) {
    id("tag", series.getTag());
    require(
        series.getDeadband() == null || series.getDeadband().matches("\\d{1,30}(\\.\\d{1,30})?"),
        "deadband must be a number such as 0.5");
    long first = Nanos.of(Nanos.FIRST);
    long last = Nanos.of(Nanos.LAST);
    for (Point point : series.getPoints()) {
      require(
          point.getTime() >= first && point.getTime() <= last,
          "a point's time is outside the years 1700 to 2261");
      require(
          point.getValue() == null || point.getText() == null,
          "a point holds a number or text, not both");
      require(
          point.getText() == null || point.getText().length() <= 1000,
          "a point's text is longer than 1,000 characters");
      require(
          point.getQuality() == null || point.getQuality().length() <= Limits.ID_CHARACTERS,
          "a point's quality is longer than 256 characters");
    }
  }

  private static void result(Result result) {
    id("test", result.getTest());
    id("sampleId", result.getSampleId());
    time("time", result.getTime());
    time("sampledAt", result.getSampledAt());
    if (result.getDetails() != null) {
      time("details.testedAt", result.getDetails().getTestedAt());
      time("details.expires", result.getDetails().getExpires());
    }
    if (result.getSample() != null) {
      time("sample.expires", result.getSample().getExpires());
    }
  }

  private static void dataSet(DataSet set) {
    time("time", set.getTime());
    time("start", set.getStart());
    time("end", set.getEnd());
    time("offset", set.getOffset());
    require(!set.getTags().isEmpty(), "a data set needs at least one tag");
    require(
        (set.getDelimited() == null) != set.getRows().isEmpty(),
        "a data set has either delimited text or rows");
    for (DataRow row : set.getRows()) {
      time("a row's time", row.getTime());
      require(
          row.getIndex() == null || row.getIndex().matches("-?[0-9]{1,18}(\\.[0-9]{1,6})?"),
          "a row's index is not a decimal number");
      require(
          !row.getCells().isEmpty()
              && row.getCells().stream().noneMatch(cell -> cell.getValues().isEmpty()),
          "each row of a data set needs a cell, and each cell a value");
    }
  }

  private static void controlTags(ControlTags tags) {
    id("equipmentId", tags.getEquipmentId());
    for (ControlValue value : tags.getValues()) {
      require(value.getRole().matches("batchId|state|phase"), "role is batchId, state or phase");
      require(value.getValue().length() <= 2000, "a value is longer than 2,000 characters");
      if (value.getRole().equals("batchId") && !value.getValue().isEmpty()) {
        id("a batch", value.getValue());
      }
      id("quality", value.getQuality());
      time("first", value.getFirst());
      time("last", value.getLast());
      require(!value.getLast().isBefore(value.getFirst()), "last is before first");
    }
  }

  private static void document(DocumentChunk chunk) {
    require(
        DIGEST.matcher(chunk.getDigest()).matches(),
        "a document's digest is 64 lower-case hex digits");
    require(
        chunk.getIndex() >= 0 && chunk.getIndex() < chunk.getCount(),
        "a document's piece is out of its range");
  }

  private static void id(String field, @Nullable String text) {
    if (text != null && !isId(text)) {
      throw new BadInputException(
          field
              + " must be 1 to "
              + Limits.ID_CHARACTERS
              + " characters, not all blank, with no control character");
    }
  }

  private static void time(String field, @Nullable Instant time) {
    if (time != null && !Nanos.holds(time)) {
      throw new BadInputException(field + " " + time + " is outside the years 1700 to 2261");
    }
  }

  private static void require(boolean holds, String reason) {
    if (!holds) {
      throw new BadInputException(reason);
    }
  }
}
