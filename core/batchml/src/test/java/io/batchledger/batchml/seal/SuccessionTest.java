package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuccessionTest {
  private final KeyRing first = KeyRing.generate(Instant.EPOCH);
  private final KeyRing second = first.rotated(Instant.EPOCH);
  private final KeyRing third = second.rotated(Instant.EPOCH);

  @Test
  void followsRotationsInWhateverOrderTheyAreClaimed() {
    List<KeyLink> claims = new ArrayList<>(third.succession());
    Collections.reverse(claims);
    assertThat(new Succession(first.succession()).followedBy(claims).links())
        .isEqualTo(third.succession());
    assertThat(Succession.NONE.followedBy(claims).links()).isEmpty();
  }

  @Test
  void takesNoKeyThatItsLatestDidNotSignFor() {
    SealKey stranger = SealKey.generate();
    KeyLink selfSigned = KeyLink.first(stranger, Instant.EPOCH);
    List<KeyLink> forgeries =
        List.of(
            selfSigned,
            new KeyLink(
                stranger.publicKey(), Instant.EPOCH, second.current().id(), selfSigned.signature()),
            KeyLink.after(stranger, first.current().publicKey(), Instant.EPOCH),
            KeyLink.after(first.current(), stranger.publicKey(), Instant.EPOCH));
    assertThat(new Succession(second.succession()).followedBy(forgeries).links())
        .isEqualTo(second.succession());
  }
}
