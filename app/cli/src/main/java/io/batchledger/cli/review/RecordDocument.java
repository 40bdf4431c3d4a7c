package io.batchledger.cli.review;

import io.batchledger.batchml.grammar.Converter;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.failure.Failure;
import io.batchledger.reports.SealState;
import io.batchledger.review.entry.Fields;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of records from any system. Another version of BatchML is read through a temporary V0600
 * copy.
 */
public final class RecordDocument implements Closeable {
  private final Path file;
  private final List<EntrySource> records = new ArrayList<>();
  private @Nullable Path converted;
  private boolean sealed;

  private RecordDocument(Path file) {
    this.file = file;
  }

  /** Work on a record, which may find that the rest of the file cannot be read. */
  public interface Work<T> {
    T on(EntrySource record) throws IOException;
  }

  /** Throws a {@link Failure} that names the file if it holds no record. */
  public static RecordDocument open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new Failure(Failure.WRONG_CALL, file + ": is a folder; give one record's file");
    }
    RecordDocument document = new RecordDocument(file);
    try {
      document.find(file);
      if (document.records.isEmpty()) {
        document.convert();
      }
      return document;
    } catch (DocumentException e) {
      document.close();
      throw document.refusal(e);
    }
  }

  /** Does the work on each record of the file. */
  public <T> List<T> each(Work<T> work) throws IOException {
    List<T> results = new ArrayList<>();
    try {
      for (EntrySource record : records) {
        results.add(work.on(record));
      }
    } catch (DocumentException e) {
      throw refusal(e);
    }
    return results;
  }

  /** A file that claims no seal is broken only if the caller has a key, and so expects one. */
  public SealState seal(@Nullable TrustedKeys keys) throws IOException {
    return sealed || keys != null ? SealState.of(ByteSource.of(file), keys) : SealState.UNSEALED;
  }

  @Override
  public void close() throws IOException {
    if (converted != null) {
      Files.deleteIfExists(converted);
    }
  }

  private void find(Path xml) throws IOException {
    while (true) {
      RecordFile record = new RecordFile(ByteSource.of(xml), records.size());
      try {
        Element header = record.header();
        sealed |=
            Fields.texts(header, "ChangeIndication").stream()
                .anyMatch(text -> text.startsWith("bpr") || text.contains(" seal="));
      } catch (DocumentException e) {
        if (e.line() > 0) {
          throw e;
        }
        return;
      }
      records.add(record);
    }
  }

  private void convert() throws IOException {
    converted = Files.createTempFile("bpr-review-", ".xml");
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(converted))) {
      Converter.convert(in, out, warning -> {});
    }
    find(converted);
    if (records.isEmpty()) {
      throw new DocumentException(
          0, "holds no BatchProductionRecord; `bpr assemble` makes one from plant data");
    }
  }

  private Failure refusal(DocumentException e) {
    return new Failure(Failure.WRONG_CALL, e.in(file), e);
  }
}
