package io.batchledger.archive;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.review.history.Remark;
import io.batchledger.wire.Fragments;
import java.util.Locale;
import org.jdbi.v3.core.Handle;

/** Indexes the outcomes and references of dispositions, so that records can be searched by them. */
final class DispositionOutcomes {
  private DispositionOutcomes() {}

  static void store(Handle sql, long record, EntryBatch batch) {
    for (LedgerEntry entry : batch.getAdded()) {
      if (!entry.getKey().getEntryId().startsWith("review/")
          || !entry.getKey().getContainer().equals(Container.COMMENTS.element())) {
        continue;
      }
      Remark remark = Remark.of(Xml.parse(Fragments.bytes(entry.getXml())));
      if (remark.conclusion() != null) {
        String text =
            requireNonNullElse(remark.outcome(), "")
                + "\n"
                + requireNonNullElse(remark.outcomeReference(), "");
        sql.execute(
            "INSERT INTO disposition_outcomes (record_no, entry_id, outcome, reference, search_text) VALUES (?, ?, ?, ?, ?)",
            record,
            remark.entryId(),
            remark.outcome(),
            ColumnValues.indexed(remark.outcomeReference()),
            ColumnValues.text(text.toLowerCase(Locale.ROOT)));
      }
    }
  }
}
