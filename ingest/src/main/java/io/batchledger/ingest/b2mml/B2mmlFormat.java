package io.batchledger.ingest.b2mml;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.transaction.Action;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Items;
import io.batchledger.ingest.source.Format;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.InputRules;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** B2MML and BatchML of any version: a noun, a record, or a transaction that adds some. */
public final class B2mmlFormat implements Format {
  private static final Pattern START =
      Pattern.compile(
          "\\s*<(\\?xml|!--|!DOCTYPE|[\\p{L}_][\\p{L}\\d_.:-]*(\\s+[\\w:]+\\s*=|\\s*/?>\\s*(<|$)))");
  private static final int WARNINGS_SHOWN = 3;

  @Override
  public boolean recognises(Source source) {
    return START.matcher(source.head()).lookingAt();
  }

  @Override
  public void read(Source source, Output out) throws IOException {
    Outline outline = outline(source);
    out.kind("B2MML " + outline.version() + " " + outline.envelope().name());
    account(outline, out);
    Originals.publish(source, out);
    if (outline.isAboutRecords()) {
      RecordInputs.publish(source, outline, out, record -> destination(record, source, out));
    } else {
      NounInputs.publish(source, out);
    }
  }

  /** A few warnings, faults first and no two alike. */
  private static void account(Outline outline, Output out) {
    Set<String> shown = new HashSet<>();
    for (Warning warning :
        outline.warnings().stream().sorted(Comparator.comparing(any -> !any.fault())).toList()) {
      if (shown.size() < WARNINGS_SHOWN && shown.add(warning.message())) {
        out.note(warning.toString().replace("; ", ", "));
      }
    }
    if (outline.warningCount() > shown.size()) {
      out.count("more warnings, which `bpr validate` lists", outline.warningCount() - shown.size());
    }
  }

  private static Outline outline(Source source) throws IOException {
    try {
      Outline outline = Outline.of(source::open);
      String name = outline.envelope().name();
      if (outline.needsArchive()) {
        throw new RefusedException(
            "a "
                + name
                + " depends on what the archive holds: give it to `bpr ingest --url`, or POST it to /api/v1/b2mml");
      }
      if (outline.envelope().action() == Action.NONE
          || !(outline.isAboutRecords()
              || Items.takes(NounInputs.fullName(outline.envelope().noun())))) {
        throw new RefusedException("a " + name + " holds nothing for a record or for the catalog");
      }
      return outline;
    } catch (DocumentException e) {
      throw new RefusedException(e.line(), e.reason());
    }
  }

  private static @Nullable TargetRecord destination(
      SourceRecord record, Source source, Output out) {
    TargetRecord named = TargetRecord.of(record, source.options().get(Option.SITE));
    String given = source.options().get(Option.BATCH);
    boolean overruled =
        given != null && !given.contains("{") && Fields.text(record.header(), "BatchID") == null;
    TargetRecord destination =
        overruled ? new TargetRecord(named.site(), requireNonNull(given), null) : named;
    String lot = Fields.text(record.header(), "LotID");
    if (destination.batchId().isEmpty() && lot != null) {
      out.note("its record has no BatchID or ID, so its LotID names the batch");
      destination = new TargetRecord(named.site(), lot, null);
    }
    if (!InputRules.isId(destination.batchId())) {
      out.reject(
          record.line(),
          record.id(),
          "the record has no usable BatchID or ID; give it one, or give --batch",
          null);
      return null;
    }
    if (!record.id().isEmpty() && !destination.recordId().equals(record.id())) {
      out.note(
          "its record " + Warning.quote(record.id()) + " is " + destination.recordId() + " here");
    }
    return destination;
  }
}
