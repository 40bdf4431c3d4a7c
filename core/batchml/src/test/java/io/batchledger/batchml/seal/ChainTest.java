package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ChainTest {
  private static final SealKey KEY = SealKey.generate();

  @Test
  void holdsInAnyOrderAndWithRepeats() throws IOException {
    Chain chain = chain(Sealed.version(3), Sealed.version(1), Sealed.version(2), Sealed.version(1));

    assertThat(chain.problems()).isEmpty();
    assertThat(chain.gaps()).isEmpty();
  }

  @Test
  void namesAGapButDoesNotFailForIt() throws IOException {
    Chain chain = chain(Sealed.version(1), Sealed.version(3));

    assertThat(chain.problems()).isEmpty();
    assertThat(chain.gaps()).containsExactly("B-1001 has no version given between 1 and 3");
  }

  @Test
  void findsARewrittenVersion() throws IOException {
    String rewritten = Sealed.resealed(Sealed.version(1).replace("op-17", "op-18"), KEY);

    assertThat(chain(rewritten, Sealed.version(2)).problems())
        .containsExactly("B-1001 version 2 does not follow version 1");
    assertThat(chain(rewritten, Sealed.version(1)).problems())
        .containsExactly("B-1001 has two different versions 1");
  }

  @Test
  void findsASignatureMovedToAnotherVersion() throws IOException {
    String first = verify(Sealed.version(1)).seal().hash();
    String moved =
        Sealed.version(3)
            .replace("<Version>3", "<Version>2")
            .replaceFirst("prev=\\w+", "prev=" + first);

    assertThat(chain(Sealed.version(1), Sealed.resealed(moved, KEY)).problems())
        .singleElement()
        .asString()
        .contains("sign/000001", "another version");
  }

  private static Chain chain(String... records) throws IOException {
    Chain chain = new Chain();
    for (String record : records) {
      chain.add(verify(record));
    }
    return chain;
  }

  private static VerifiedVersion verify(String record) throws IOException {
    return new Verifier(null).verify(Sealed.stream(record)).get(0);
  }
}
