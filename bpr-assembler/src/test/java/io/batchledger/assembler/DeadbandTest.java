package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.readings;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import org.junit.jupiter.api.Test;

class DeadbandTest {
  @Test
  void aDataSetStatesEachDeadbandThatItsReadingsWereLoggedWith() {
    Rig rig = new Rig();
    assertThat(rig.seal(allocate(0, "R-1"), historian(1)).xml()).doesNotContain("Deadband");
    String xml = rig.seal(logged(historian(2), "0.5"), logged(readings(3), "0.25")).xml();
    assertThat(xml).containsPattern("(?s)Deadband>.{0,40}>0\\.25<.*Deadband>.{0,40}>0\\.5<");
  }

  private static Input logged(Input input, String deadband) {
    input.getSeries().setDeadband(deadband);
    return input;
  }
}
