package io.batchledger.ingest.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Series;
import io.batchledger.ingest.source.Format;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.text.Lines;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import io.batchledger.input.Rejections;
import io.batchledger.input.json.Json;
import io.batchledger.input.json.JsonInputs;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Inputs as JSON: one object a line, or else an array of them, or objects over several lines. */
public final class JsonLines implements Format {
  private static final Pattern INPUT_LINE = Pattern.compile("(?m)^\\h*\\{.*\"kind\"\\s*:");
  private static final Pattern OWN_FIELD = Pattern.compile("(?i)\\b(kind|batchId)[\"']?\\s*:");
  private static final Pattern SPREAD = Pattern.compile("\\s*(\\[|\\{\\h*\\R\\s*\")");
  private static final Pattern START = Pattern.compile("\\s*(\\{\\s*[\"'}]|\\[\\s*[{\\]])");

  @Override
  public boolean recognises(Source source) {
    String head = source.head();
    // A document with none of an input's own fields is some other program's.
    boolean foreign = head.length() > 4 && !OWN_FIELD.matcher(head).find() && head.contains(":");
    return (START.matcher(head).lookingAt() && !foreign) || INPUT_LINE.matcher(head).find();
  }

  @Override
  public void read(Source source, Output out) throws IOException {
    out.kind("JSON inputs");
    if (SPREAD.matcher(source.head()).lookingAt() && isWellFormed(source)) {
      readSpread(source, out);
      return;
    }
    try (Reader text = source.text()) {
      Lines lines = new Lines(text, 2 * Limits.ENTRY_BYTES);
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (!line.isBlank()) {
          readLine(lines, line, source, out);
        }
      }
    }
  }

  private static void readLine(Lines lines, String line, Source source, Output out) {
    String reason;
    Input input = null;
    try (JsonParser parser = Json.FACTORY.createParser(line)) {
      if (lines.wasCut()) {
        reason = "the line passes the limit of 16 MiB; split its points over several lines";
      } else if (line.indexOf('\uFFFD') >= 0 && source.isDamaged()) {
        reason = Source.DAMAGED;
      } else {
        input = JsonInputs.read(parser, source.options().zone());
        reason = "";
      }
    } catch (IOException e) {
      reason = Json.cause(e);
    } catch (BadInputException e) {
      reason = e.reason();
    }
    if (input != null) {
      out.send(lines.number(), withDefaults(input, source.options()));
    } else {
      JsonInputs.Address address = JsonInputs.addressOf(line.getBytes(UTF_8));
      out.reject(lines.number(), line, reason, address.site(), address.batchId());
    }
  }

  /**
   * Reads a message of a live source: one input, an array of them, or one a line. What is bad
   * arrives as a rejection.
   */
  public static void readMessage(
      byte[] message, Origin origin, Options options, Consumer<Input> sink) {
    Output out = new Output(origin, options, sink);
    try (JsonParser parser = Json.FACTORY.createParser(message)) {
      readValues(parser, options, out);
    } catch (IOException | RefusedException e) {
      JsonInputs.Address address = JsonInputs.addressOf(message);
      out.reject(
          0,
          Rejections.text(message),
          e instanceof IOException broken ? Json.cause(broken) : String.valueOf(e.getMessage()),
          address.site(),
          address.batchId());
    }
  }

  /** Whether a text starts as JSON does, whatever it holds. */
  public static boolean isJson(Source source) {
    return START.matcher(source.head()).lookingAt();
  }

  /** False for lines of which the first is merely bad; refuses a document that is broken. */
  private static boolean isWellFormed(Source source) throws IOException {
    try (JsonParser parser = Json.FACTORY.createParser(source.text())) {
      boolean array = parser.nextToken() == JsonToken.START_ARRAY;
      parser.skipChildren();
      if (array && parser.nextToken() == JsonToken.START_OBJECT) {
        return false;
      }
      while (parser.nextToken() != null) {
        parser.skipChildren();
      }
      return true;
    } catch (JsonProcessingException e) {
      if (Pattern.compile("(?m)^\\{.*\"kind\".*}\\h*\\R\\{").matcher(source.head()).find()) {
        return false;
      }
      throw new RefusedException(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(), Json.cause(e));
    }
  }

  private static void readSpread(Source source, Output out) throws IOException {
    try (JsonParser parser = Json.FACTORY.createParser(source.text())) {
      readValues(parser, source.options(), out);
    }
  }

  private static void readValues(JsonParser parser, Options options, Output out)
      throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        continue;
      }
      long line = parser.currentTokenLocation().getLineNr();
      String json = copy(parser);
      Input input;
      try (JsonParser one = Json.FACTORY.createParser(json)) {
        input = JsonInputs.read(one, options.zone());
      } catch (BadInputException e) {
        JsonInputs.Address address = JsonInputs.addressOf(json.getBytes(UTF_8));
        out.reject(line, json, e.reason(), address.site(), address.batchId());
        continue;
      }
      out.send(line, withDefaults(input, options));
    }
  }

  /** The value that the parser stands on as compact JSON, with its numbers as written. */
  private static String copy(JsonParser parser) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.FACTORY.createGenerator(text)) {
      int depth = 0;
      do {
        JsonToken token = parser.currentToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isNumeric()) {
          json.writeNumber(parser.getText());
        } else {
          json.copyCurrentEvent(parser);
        }
        if (text.getBuffer().length() > 2 * Limits.ENTRY_BYTES) {
          throw new RefusedException(
              parser.currentLocation().getLineNr(), "one JSON value passes the limit of 16 MiB");
        }
      } while (depth > 0 && parser.nextToken() != null);
    }
    return text.toString();
  }

  /** The options fill in what a line leaves out. */
  private static Input withDefaults(Input input, Options options) {
    if (input.getBatchId() == null
        && input.getCatalogItem() == null
        && input.getDocument() == null) {
      input.setBatchId(options.get(Option.BATCH));
    }
    Series series = input.getSeries();
    if (series != null && series.getEquipmentId() == null) {
      series.setEquipmentId(options.equipmentOf(series.getTag()));
    }
    if (input.getEvent() != null && input.getEvent().getEquipmentId() == null) {
      input.getEvent().setEquipmentId(options.get(Option.EQUIPMENT));
    }
    return input;
  }
}
