package io.batchledger.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class MergingYamlTest {
  @Test
  void aMappingMayMergeKeysButNotIntoThemselves() {
    Mapping merged = Mapping.parse("sources:\n- &a {files: a, zone: UTC}\n- {<<: *a, files: b}");

    assertThat(merged.forFile("b").zone()).isEqualTo(ZoneId.of("UTC"));
    assertThatThrownBy(() -> Mapping.parse("zone: UTC\ncolumns: &a {<<: *a}"))
        .hasMessageContaining("line 2: *a stands inside what it refers to");
  }
}
