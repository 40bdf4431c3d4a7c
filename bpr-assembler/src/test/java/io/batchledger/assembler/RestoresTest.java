package io.batchledger.assembler;

import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.internal.LostTime;
import io.batchledger.input.Route;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RestoresTest {
  private static final String NOTICES = "//Event[Category='restored']/MessageText";
  private final Rig rig = new Rig();

  @Test
  void aRecordInTheBackupCannotBeSignedUntilItShowsTheRestore() {
    rig.seal(state(9, "Complete"));
    restoreAt(rig.now.plusSeconds(60));
    assertThat(rig.obey(rig.command("ann").setSign(Meaning.REVIEWED))).contains("version 2");
    assertThat(rig.versions().get(1).texts(NOTICES))
        .singleElement()
        .asString()
        .contains("was lost");
    assertThat(rig.obey(rig.command("ann").setSign(Meaning.REVIEWED))).isNull();
    assertThat(rig.seal(report("late", 1, "A")).texts(NOTICES)).hasSize(1);
  }

  @Test
  void aBatchThatIsSentAgainAfterTheRestoreShowsItToo() {
    restoreAt(rig.now.minusSeconds(60));
    assertThat(rig.seal(state(9, "Complete")).texts(NOTICES)).hasSize(1);
  }

  @Test
  void duplicatesCutNoVersion() {
    rig.seal(state(9, "Complete"));
    restoreAt(rig.now.plusSeconds(60));
    assertThat(rig.seal(state(9, "Complete")).version().getVersion()).isOne();
  }

  @Test
  void aBatchThatBeganAfterTheRestoreCannotHaveLostAnything() {
    restoreAt(Instant.parse("2020-01-01T00:00:00Z"));
    assertThat(rig.seal(state(9, "Complete")).texts(NOTICES)).isEmpty();
  }

  private void restoreAt(Instant time) {
    rig.pass(Duration.ofMinutes(2));
    LostTime lost = new LostTime(time.minusSeconds(3600), time);
    rig.toEveryPartition(
        new Routed(Route.RESTORE, UnitOfWork.signal(signal -> signal.setRestore(lost))));
  }
}
