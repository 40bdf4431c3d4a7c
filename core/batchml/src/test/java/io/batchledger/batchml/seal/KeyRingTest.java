package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyRingTest {
  private static final Instant NOW = Instant.parse("2026-03-02T08:00:00Z");

  @TempDir Path folder;

  @Test
  void makesAKeyOnceThatOnlyItsOwnerCanRead() throws IOException {
    Path file = folder.resolve("keys/seal.key");
    KeyRing first = KeyRing.openOrCreate(file, NOW);

    assertThat(KeyRing.openOrCreate(file, NOW.plusSeconds(1)).succession())
        .isEqualTo(first.succession());
    Needs.that(
        "posix",
        file.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "no POSIX permissions");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aRotationIsSignedByTheOldKeyAndDestroysIt() throws IOException {
    Path file = folder.resolve("seal.key");
    SealKey old = KeyRing.openOrCreate(file, NOW).current();
    KeyRing.rotate(file, NOW);
    KeyRing ring = KeyRing.read(file);
    ring.writePublicPem(folder.resolve("public.pem"));

    KeyLink link = ring.succession().get(1);
    assertThat(link.previousKeyId()).isEqualTo(old.id());
    assertThat(
            SealKey.verifies(
                old.publicKey(),
                "key1 " + Sha256.hex(ring.current().publicKey().getEncoded()),
                link.signature()))
        .isTrue();
    assertThat(TrustedKeys.read(folder.resolve("public.pem")).ids())
        .containsExactly(old.id(), ring.current().id());
    assertThat(Files.readString(file))
        .doesNotContain(Pem.encode(Pem.PRIVATE, old.privateKey().getEncoded()));
  }

  @Test
  void takesABarePrivateKey() throws IOException {
    SealKey key = SealKey.generate();
    Path file =
        Files.writeString(
            folder.resolve("bare.pem"), Pem.encode(Pem.PRIVATE, key.privateKey().getEncoded()));

    assertThat(KeyRing.openOrCreate(file, NOW).current().id()).isEqualTo(key.id());
    assertThat(KeyRing.rotate(file, NOW).trusted(key.id())).isEqualTo(key.publicKey());
  }

  @Test
  void readsAFrozenFile() throws IOException {
    KeyRing ring = KeyFile.parse(Sealed.resource("test-only.key"), NOW);

    assertThat(ring.succession())
        .extracting(KeyLink::time)
        .containsExactly(NOW, NOW.plusSeconds(60));
  }

  @Test
  void neverReplacesADamagedFile() throws IOException {
    String good = KeyFile.format(KeyRing.generate(NOW));
    String stranger = KeyFile.format(KeyRing.generate(NOW));
    String spliced =
        good.substring(0, good.indexOf("-----BEGIN PRIVATE"))
            + stranger.substring(stranger.indexOf('\n') + 1);
    Map<String, String> damaged =
        Map.of(
            "",
            "must hold one",
            good.replace("keys 1", "keys 2"),
            "newer release",
            spliced,
            "not signed by the key before");

    for (Map.Entry<String, String> damage : damaged.entrySet()) {
      Path file = Files.writeString(folder.resolve("seal.key"), damage.getKey());
      assertThatThrownBy(() -> KeyRing.openOrCreate(file, NOW))
          .hasMessageContaining(damage.getValue());
      assertThat(Files.readString(file)).isEqualTo(damage.getKey());
    }
  }
}
