package io.batchledger.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Barrier;
import io.batchledger.avro.Input;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WireTest {
  static Stream<Named<Schema>> types() {
    return Messages.TYPES.keySet().stream().map(schema -> Named.of(schema.getName(), schema));
  }

  @ParameterizedTest
  @MethodSource("types")
  void readsAndWritesTheBytesThatAvroItselfDoes(Schema schema) throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      byte[] avro =
          Fragments.bytes(
              new BinaryMessageEncoder<>(new GenericData(), schema)
                  .encode(Messages.of(schema, random, i == 0)));
      byte[] ours = again(Messages.TYPES.get(schema), avro);
      var reader =
          new org.apache.avro.message.BinaryMessageDecoder<Object>(new GenericData(), schema);
      ReleasedSchemas.of(schema.getName()).forEach(reader::addSchema);
      assertThat(reader.decode(ours).toString()).isEqualTo(reader.decode(avro).toString());
      if (Arrays.equals(ours, 0, 10, avro, 0, 10)) {
        assertThat(ours).isEqualTo(avro);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void everyFieldHasADoc(Schema schema) {
    assertThat(fields(schema))
        .isNotEmpty()
        .allSatisfy(field -> assertThat(field.doc()).as(field.name()).isNotBlank());
  }

  @ParameterizedTest
  @MethodSource("types")
  void theSchemaIsShippedAndReadsAllThatWereReleased(Schema schema) {
    List<Schema> released = ReleasedSchemas.of(schema.getName());
    assertThat(released)
        .as(
            "after a change, add schemas/%s.%d.avsc and a frozen message of it",
            schema.getName(), released.size() + 1)
        .map(SchemaNormalization::toParsingForm)
        .endsWith(SchemaNormalization.toParsingForm(schema));
    assertThat(released)
        .allSatisfy(
            old ->
                assertThat(
                        SchemaCompatibility.checkReaderWriterCompatibility(schema, old)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty());
  }

  @ParameterizedTest
  @MethodSource("types")
  void aFrozenMessageOfEachReleasedSchemaOpensWhole(Schema schema) throws IOException {
    List<Schema> released = ReleasedSchemas.of(schema.getName());
    for (int number = 1; number <= released.size(); number++) {
      try (InputStream in =
          WireTest.class.getResourceAsStream(
              "/frozen/" + schema.getName() + "." + number + ".avro")) {
        byte[] frozen = in.readAllBytes();
        byte[] today = again(Messages.TYPES.get(schema), frozen);
        Schema old = released.get(number - 1);
        var asReleased =
            new org.apache.avro.message.BinaryMessageDecoder<Object>(new GenericData(), old);
        asReleased.addSchema(schema);
        assertThat(asReleased.decode(today).toString())
            .isEqualTo(asReleased.decode(frozen).toString());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void whatTheFirstReleaseCouldSayIsStillWrittenInItsBytes(Schema schema) throws IOException {
    Schema first = ReleasedSchemas.of(schema.getName()).get(0);
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      byte[] released =
          Fragments.bytes(
              new BinaryMessageEncoder<>(new GenericData(), first)
                  .encode(Messages.of(first, random, i == 0)));
      assertThat(again(Messages.TYPES.get(schema), released)).isEqualTo(released);
    }
  }

  @Test
  void strayFragmentsNeitherSpoilAMessageNorStayOpenForEver() {
    byte[] message = new byte[2 * Fragments.PIECE + 1];
    List<byte[]> pieces = Fragments.split("r/1", message);
    Fragments fragments = new Fragments();
    assertThat(fragments.join(Fragments.split("r/2", message).get(0), 7)).isNull();
    assertThat(fragments.join(pieces.get(0), 8)).isNull();
    assertThatThrownBy(() -> fragments.join(pieces.get(2), 9))
        .isInstanceOf(MalformedMessageException.class);
    assertThat(fragments.join(pieces.get(1), 10)).isNull();
    assertThat(fragments.join(pieces.get(2), 11)).isEqualTo(message);

    assertThat(fragments.dropOrphans(7)).isEmpty();
    assertThat(fragments.dropOrphans(8)).containsOnlyKeys(7L);
    assertThat(fragments.isOpen()).isFalse();
  }

  @Test
  void damageIsReportedAndAHugeClaimCostsNoMemory() {
    byte[] good = Wire.BARRIER.encode(new Barrier("id", 1, 0, List.of(), false, false, 0));
    byte[] huge = good.clone();
    System.arraycopy(new byte[] {-2, -1, -1, -1, 7}, 0, huge, 10, 5);
    for (byte[] bad :
        List.of(Arrays.copyOf(good, 12), Arrays.copyOf(good, good.length + 1), huge, new byte[3])) {
      assertThatThrownBy(() -> Wire.BARRIER.decode(bad))
          .isInstanceOf(MalformedMessageException.class);
    }
  }

  @Test
  void anOptionalFieldHasOnlyTwoBranches() {
    byte[] message = Wire.INPUT.encode(new Input());
    message[10] = 4;
    assertThatThrownBy(() -> Wire.INPUT.decode(message))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining("the branch 2");
  }

  @Test
  void aLargeMessageIsJoinedFromItsFragmentsOrNotAtAll() {
    byte[] message = new byte[3 * Fragments.PIECE + 1];
    new Random(1).nextBytes(message);
    List<byte[]> pieces = Fragments.split("r/1", message);
    assertThat(pieces.stream().map(new Fragments()::join).filter(Objects::nonNull))
        .containsExactly(message);
    assertThatThrownBy(() -> pieces.subList(1, 4).forEach(new Fragments()::join))
        .hasMessageContaining("lacks some of its fragments");
  }

  private static <T extends SpecificRecord> byte[] again(Codec<T> codec, byte[] message) {
    return codec.encode(codec.decode(message));
  }

  private static Stream<Schema.Field> fields(Schema schema) {
    return switch (schema.getType()) {
      case RECORD ->
          schema.getFields().stream()
              .flatMap(field -> Stream.concat(Stream.of(field), fields(field.schema())));
      case UNION -> schema.getTypes().stream().flatMap(WireTest::fields);
      case ARRAY -> fields(schema.getElementType());
      default -> Stream.of();
    };
  }
}
