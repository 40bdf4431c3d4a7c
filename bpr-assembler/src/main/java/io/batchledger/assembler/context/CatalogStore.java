package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.CatalogItem;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.catalog.Item;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The catalog as the topology keeps it: revision counts, and the current excerpts by site and
 * lookup key. Earlier excerpts stay for the records that hold them.
 */
final class CatalogStore {
  private static final int PARSED_AT_ONCE = 1000;
  private static final String EXCERPT = "excerpt/";

  private final Scope scope;
  private final PagedMap index;
  private final Map<ExcerptRef, Item> parsed = new HashMap<>();

  /**
   * A stored revision.
   *
   * @param lookups the keys under which a record may now select something else
   */
  record Added(int revision, List<ExcerptRef> refs, Set<String> lookups) {}

  CatalogStore(Scope scope) {
    this.scope = scope;
    this.index = scope.map("offers");
  }

  /**
   * Makes these excerpts the item's current ones. Returns null for a duplicate: the item's current
   * content, or content that has come before from the same source, so that an old file undoes
   * nothing while a new document may restore an old value.
   */
  @Nullable Added put(
      String site, CatalogItem item, String content, String source, List<Excerpt> excerpts) {
    String version = requireNonNullElse(item.getVersion(), "");
    String name =
        Sha256.hex(
            new Packer().text(site).text(item.getKind()).text(item.getId()).text(version).bytes());
    String sighting = "seen/" + Sha256.hex(name + content + source);
    if (!scope.mark(sighting)) {
      return null;
    }
    Unpacker stored =
        new Unpacker(
            requireNonNullElse(scope.get("item/" + name), new Packer().count(0).text("").bytes()));
    int revision = stored.smallCount() + 1;
    if (stored.text().equals(content)) {
      return null;
    }
    List<ExcerptRef> before = ExcerptRefCodec.unpack(stored);
    before.forEach(ref -> index.remove(key(site, ref)));
    List<ExcerptRef> refs = new ArrayList<>();
    for (Excerpt excerpt : excerpts) {
      byte[] xml = Canonical.bytes(excerpt.element());
      String digest = Sha256.hex(xml);
      if (scope.get(EXCERPT + digest) == null) {
        scope.put(EXCERPT + digest, xml);
      }
      for (String lookup : excerpt.lookups()) {
        ExcerptRef ref =
            new ExcerptRef(
                lookup,
                item.getKind(),
                item.getId(),
                version,
                digest,
                requireNonNullElse(item.getDocumentDigest(), ""));
        index.put(key(site, ref), ExcerptRefCodec.pack(new Packer(), List.of(ref)));
        refs.add(ref);
      }
    }
    scope.put(
        "item/" + name, ExcerptRefCodec.pack(new Packer().count(revision).text(content), refs));
    Set<String> known = before.stream().map(CatalogStore::news).collect(Collectors.toSet());
    return new Added(
        revision,
        refs,
        refs.stream()
            .filter(ref -> !known.contains(news(ref)))
            .map(ExcerptRef::lookup)
            .collect(Collectors.toSet()));
  }

  /** The site's own excerpts, or else those that came with no site. */
  List<ExcerptRef> refs(String site, String lookup) {
    List<ExcerptRef> refs = new ArrayList<>();
    index
        .withPrefix(new Packer().text(site).text(lookup).bytes())
        .forEach(row -> refs.addAll(ExcerptRefCodec.unpack(new Unpacker(row.value()))));
    return refs.isEmpty() && !site.isEmpty() ? refs("", lookup) : refs;
  }

  Item item(ExcerptRef ref) {
    if (parsed.size() > PARSED_AT_ONCE) {
      parsed.clear();
    }
    return parsed.computeIfAbsent(ref, unused -> CatalogInputs.item(onWire(ref)));
  }

  CatalogItem onWire(ExcerptRef ref) {
    return new CatalogItem(
        ref.kind(),
        ref.id(),
        ref.version().isEmpty() ? null : ref.version(),
        ByteBuffer.wrap(requireNonNull(scope.get(EXCERPT + ref.digest()))),
        false,
        ref.document().isEmpty() ? null : ref.document());
  }

  /**
   * A record keeps the revision of a resource that it first got, so only a resource's first is
   * news.
   */
  private static String news(ExcerptRef ref) {
    return LookupKeys.isResource(ref.lookup()) ? ref.lookup() : ref.lookup() + ref.digest();
  }

  private static byte[] key(String site, ExcerptRef ref) {
    return new Packer()
        .text(site)
        .text(ref.lookup())
        .term(ref.kind())
        .term(ref.id())
        .text(ref.version())
        .text(ref.digest())
        .bytes();
  }
}
