package io.batchledger.cli.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.cli.Run;
import io.batchledger.node.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssembleTest {
  @TempDir Path folder;

  @Test
  void awkwardIdsAndTextsGiveValidRecordsInsideTheFolder() throws IOException {
    List<String> ids =
        List.of("../up", "/root", "a b", "a_b", "B1", "b1", "NUL", ".", "-rf", "批".repeat(256));
    Path input =
        Files.writeString(
            folder.resolve("in.jsonl"),
            ids.stream().map(Lines::batch).collect(Collectors.joining())
                + Lines.comment("B1", "c", "bell \7 <b>]]>")
                + "{\"kind\": \"event\", \"batchId\": \"b1\"\n"
                + Lines.line(
                    "kind",
                    "series",
                    "equipmentId",
                    "idle",
                    "tag",
                    "T",
                    "points",
                    List.of(List.of(Lines.time(0), 1))));
    Path out = folder.resolve("out");

    Run run = Run.of("assemble", input, "--out", out);

    assertThat(run.failed(1))
        .contains("10 versions of 10 records", "1 rejected input in all", "name only equipment")
        .containsOnlyOnce("line 22");
    assertThat(out.resolve("rejected.jsonl")).content().hasLineCount(1);
    try (Stream<Path> tree = Files.walk(folder)) {
      List<Path> records = tree.filter(file -> file.toString().endsWith(".xml")).toList();
      assertThat(records).allSatisfy(file -> assertThat(file).hasParent(out));
      assertThat(records.stream().map(file -> file.toString().toLowerCase(Locale.ROOT)).distinct())
          .hasSameSizeAs(ids);
      Judges.assertSealed(out.resolve("public.pem"), records);
    }
  }

  @Test
  void aMissingOrUnreadableFileStartsNothing() throws IOException {
    Path data = folder.resolve("data");
    Path binary = Files.write(folder.resolve("x.bin"), new byte[] {0, 1, 2, 3, 0, 0, 7});

    assertThat(
            Run.of("assemble", folder.resolve("none.csv"), "--out", folder, "--data", data)
                .failed(2))
        .contains("none.csv");
    assertThat(Run.of("assemble", binary, "--out", folder, "--data", data).failed(2))
        .contains("x.bin");
    assertThat(Run.of("assemble", binary, "--out", binary, "--data", data).failed(2))
        .contains("a file is in the way");
    assertThat(data).doesNotExist();
  }
}
