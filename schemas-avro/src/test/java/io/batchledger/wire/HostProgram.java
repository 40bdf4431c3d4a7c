package io.batchledger.wire;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;

/** A customer's program: uses the messages in each way that Avro offers, and says what it finds. */
final class HostProgram {
  private HostProgram() {}

  public static void main(String[] args) throws IOException {
    var validator = ClassSecurityValidator.builder().add(String.class).build();
    ClassSecurityValidator.setGlobal(validator);
    Properties before = (Properties) System.getProperties().clone();

    Series series =
        Series.newBuilder().setTag("T").setPoints(List.of(new Point(1L, 2.0, null, null))).build();
    Input input = Input.newBuilder().setBatchId("B").setSeries(series).build();
    byte[] bytes = Wire.INPUT.encode(input);
    // The codec may write an older schema, so the datum comes from the class's own encoder.
    byte[] own = input.toByteBuffer().array();
    var datum = DecoderFactory.get().binaryDecoder(own, 10, own.length - 10, null);

    say("builder", Input.newBuilder(input).build().equals(input));
    say("codec", Wire.INPUT.decode(bytes).equals(input));
    say("own decoder", Input.fromByteBuffer(input.toByteBuffer()).equals(input));
    say(
        "datum reader",
        new SpecificDatumReader<Input>(input.getSchema()).read(null, datum).equals(input));
    say("deep copy", SpecificData.get().deepCopy(input.getSchema(), input).equals(input));
    say("same validator", validator.equals(ClassSecurityValidator.getGlobal()));
    say(
        "other classes refused",
        isRefused(input.getSpecificData()) && isRefused(SpecificData.get()));
    TreeSet<String> added = new TreeSet<>(System.getProperties().stringPropertyNames());
    added.removeIf(name -> before.containsKey(name) || !name.contains("avro"));
    say("new properties", added);
  }

  private static boolean isRefused(SpecificData model) {
    try {
      model.getClass(SchemaBuilder.record(Instant.class.getName()).fields().endRecord());
      return false;
    } catch (SecurityException e) {
      return true;
    }
  }

  private static void say(String what, Object answer) {
    System.out.println(what + ": " + answer);
  }
}
