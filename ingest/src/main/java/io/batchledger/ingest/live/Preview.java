package io.batchledger.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.input.Rejections;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What trying the sources once has shown: lines for users, and what would be sent. */
public final class Preview {
  private static final int SHOWN = 5;

  private final List<String> facts = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final SourceSettings source;

  private Preview(SourceSettings source) {
    this.source = source;
  }

  /** Tries a source. Its failure is one more problem. */
  public static Preview of(LiveSource source) throws InterruptedException {
    Preview preview = new Preview(source.settings());
    try {
      source.check(preview);
    } catch (IOException | RuntimeException e) {
      preview.problem(Retries.describe(e));
    }
    return preview;
  }

  public List<String> facts() {
    return facts;
  }

  public List<String> problems() {
    return problems;
  }

  public void fact(String line) {
    facts.add(source.name() + ": " + Outlet.printable(source, line));
  }

  public void problem(String line) {
    problems.add(source.name() + ": " + Outlet.printable(source, line));
  }

  /** Shows the first inputs of each kind as JSON. A rejection is a problem. */
  public void wouldSend(List<Input> inputs) {
    List<Input> all =
        TagRules.apply(source, inputs, (site, equipment, from, to) -> List.of(), this::fact);
    all.stream()
        .map(Input::getRejection)
        .filter(Objects::nonNull)
        .limit(20)
        .forEach(
            rejection ->
                problem(
                    "rejected "
                        + Rejections.shorten(rejection.getValue(), 100)
                        + ": "
                        + rejection.getReason()));
    List<Input> good =
        all.stream()
            .filter(input -> input.getRejection() == null && input.getControlTags() == null)
            .toList();
    fact("would send " + Plural.count(good.size(), "input"));
    Stream.concat(
            good.stream().filter(input -> input.getSeries() != null).limit(SHOWN),
            good.stream().filter(input -> input.getSeries() == null).limit(SHOWN))
        .forEach(
            input ->
                facts.add(
                    "  "
                        + Outlet.printable(
                            source,
                            Rejections.shorten(
                                new String(JsonInputs.write(input, false), UTF_8), 400))));
  }
}
