package io.batchledger.assembler.record.signing;

import io.batchledger.assembler.record.draft.Consequences;
import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.NameStore;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.store.ContentDigest;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Event;
import io.batchledger.avro.Version;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Signer;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Rejections;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a record's versions.
 *
 * <p>A record may hold millions of entries, whose bytes went to the ledger as they came. A version
 * must seal them all without reading one. So it is made of the stored leaf hashes, and only the
 * containers that changed are hashed anew.
 *
 * <pre>
 * leaf hashes ─▶ root of each container ─▶ hash of the entries ─┐
 *                            hash of the previous version ──────┼─▶ Seal, signed ─▶ Version
 *                            canonical header ──────────────────┘
 * </pre>
 *
 * <p>Invariant: every entry that a version counts is on the ledger before that version, and each
 * version names the hash of the one before. Data that did not change cuts no version; data that did
 * outdates the signatures so far.
 */
public final class Sealer {
  private final RecordDraft draft;
  private final RecordState state;
  private final SealKeys keys;

  public Sealer(RecordDraft draft, SealKeys keys) {
    this.draft = draft;
    this.state = draft.state;
    this.keys = keys;
  }

  /**
   * Cuts a version if the record's data differs from the last, which outdates the signatures so
   * far.
   *
   * @param fromPlant whether it is plant data that changed, and not a reviewer who changed it
   * @return whether there is a new version
   */
  public boolean sealData(boolean fromPlant) {
    SortedMap<String, String> fields = render();
    if (ContentDigest.of(entriesHash(draft.contents.roots()), fields).equals(state.getContent())) {
      return false;
    }
    noteRestores();
    // The decision falls, so the catalog data that it kept out comes in with this version.
    if (draft.pendingContext.release()) {
      Consequences.settle(draft, true);
      fields = render();
    }
    outdateSignatures("The record changed after it was signed");
    String status =
        RecordStatus.CANCELLED.is(state.getStatus())
            ? RecordStatus.CANCELLED.text()
            : (state.getEnded() ? RecordStatus.IN_REVIEW : RecordStatus.IN_PROCESS).text();
    seal(status, fields, fromPlant && state.getEnded());
    return true;
  }

  /** Takes the signatures so far out of force, and says so in the next version. */
  void outdateSignatures(String why) {
    if (!state.getSigners().isEmpty()) {
      draft.contents.put(
          "record/outdated/" + state.getSignatures(),
          Notices.outdated(
              state.getSigners().stream().map(Signer::getEntryId).toList(),
              state.getStatus(),
              why));
      state.getSigners().clear();
    }
  }

  /** Adds the notices of restores that the record lacks, and tells whether there were any. */
  public boolean noteRestores() {
    return draft.exists() && Restores.noteIn(draft, this::start);
  }

  /** Cuts a version for a review action that left the data as it was. */
  public void sealReview(String status) {
    seal(status, draft.context.complete(draft.header.current()), false);
  }

  /** Renders all that is put off until a version is cut, and gives the header's fields. */
  private SortedMap<String, String> render() {
    if (state.getWindowsChanged()) {
      draft.attributed.admit(
          draft.allocations,
          state.getVersion() + 1,
          (input, reason) -> draft.reject(Rejections.of(input, reason)));
      state.setWindowsChanged(false);
    }
    draft.mending.apply(state.getVersion() + 1);
    draft.series.cut();
    draft.samples.render();
    draft.names.settle();
    SortedMap<String, String> own = draft.header.current();
    draft.context.specify(own);
    SortedMap<String, String> fields = draft.context.complete(own);
    draft.context.render(own, () -> draft.facts(fields));
    Event parameters = HeaderXml.parameters(fields);
    if (parameters == null) {
      draft.contents.remove(new EntryPosition(Container.EVENTS, null, HeaderXml.PARAMETERS));
    } else {
      draft.contents.put(HeaderXml.PARAMETERS, parameters);
    }
    return fields;
  }

  private void seal(String status, SortedMap<String, String> fields, boolean news) {
    draft.feed.flush();
    List<ContainerRoot> roots = draft.contents.roots();
    String entries = entriesHash(roots);
    boolean published = news || !status.equals(state.getStatus());
    Instant now = draft.work.now();
    state.setVersion(state.getVersion() + 1);
    state.setStatus(status);
    state.setContent(ContentDigest.of(entries, fields));

    Element.Builder header =
        Element.named("BatchProductionRecord")
            .addAll(HeaderXml.elements(draft.id, state, fields, now, null));
    roots.stream()
        .map(ContainerRoot::getContainer)
        .filter(name -> !name.equals(Container.NESTED_RECORD.element()))
        .forEach(name -> header.text(name, ""));
    Seal seal = Seal.of(entries, state.getHash(), Canonical.bytes(header.build()), keys.current());
    state.setHash(seal.hash());

    byte[] head = RecordWriter.head(HeaderXml.elements(draft.id, state, fields, now, seal.line()));
    Version version =
        new Version(
            draft.id,
            state.getVersion(),
            status,
            now,
            seal.hash(),
            entries,
            seal.line(),
            ByteBuffer.wrap(head),
            roots,
            state.getBatchId(),
            state.getSite(),
            HeaderXml.header(fields),
            start(),
            state.getEnd(),
            equipment(),
            published);
    draft.work.ledger(draft.id, message -> message.setVersion(version));
  }

  private @Nullable Instant start() {
    return Stream.of(Container.EVENTS, Container.DATA_SETS)
        .map(draft.contents::firstTime)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private List<String> equipment() {
    return Stream.of(NameStore.EQUIPMENT, NameStore.MEASURED)
        .flatMap(kind -> draft.names.first(kind, NameStore.MOST).stream())
        .distinct()
        .sorted()
        .limit(NameStore.MOST)
        .toList();
  }

  private static String entriesHash(List<ContainerRoot> roots) {
    MerkleTree tree = new MerkleTree();
    roots.forEach(
        root ->
            tree.addLeafHash(
                Seal.containerLeaf(root.getContainer(), HexFormat.of().parseHex(root.getRoot()))));
    return HexFormat.of().formatHex(tree.root());
  }
}
