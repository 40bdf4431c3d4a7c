package io.batchledger.assembler.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.catalog.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a recipe's version gets other content after batches have used it. Two batches then
 * name one version and were held to different limits, and the later one's reviewer must know.
 *
 * <p>The notice is worded when the revision comes, so nothing that comes later changes a record.
 */
final class RecipeRevisionStore {
  private static final int MOST_NAMED = 20;
  private static final Set<String> KINDS =
      Set.of(Kind.MASTER_RECIPE.element(), Kind.BUILDING_BLOCK.element());

  /**
   * The digest of a revision that release 0.1.0 stored. It kept no track of use, so it counts as
   * used.
   */
  private static final String UNKNOWN = "unknown";

  /** The digest is its excerpt's, and empty for a withdrawal. */
  private record Revision(int number, String digest, String sender) {}

  private final Scope scope;

  RecipeRevisionStore(Scope scope) {
    this.scope = scope;
  }

  /** Takes each new revision of any item. */
  void add(String site, CatalogItem item, CatalogStore.Added added, @Nullable Origin origin) {
    if (!KINDS.contains(item.getKind())) {
      return;
    }
    String version = requireNonNullElse(item.getVersion(), "");
    String key =
        "recipe-revisions/"
            + Sha256.hex(
                new Packer()
                    .text(site)
                    .text(item.getKind())
                    .text(item.getId())
                    .text(version)
                    .bytes());
    List<Revision> revisions = read(key);
    if (revisions.isEmpty() && added.revision() > 1) {
      revisions.add(
          new Revision(
              added.revision() - 1,
              UNKNOWN,
              "a sender whom the catalog's list of revisions names"));
    }
    String digest = added.refs().isEmpty() ? "" : added.refs().get(0).digest();
    boolean differs =
        revisions.stream().anyMatch(old -> wasUsed(old) && !old.digest.equals(digest));
    revisions.add(new Revision(added.revision(), digest, sender(origin)));
    if (revisions.size() > MOST_NAMED) {
      revisions.remove(
          revisions.stream()
              .limit(MOST_NAMED)
              .filter(old -> !wasUsed(old))
              .findFirst()
              .orElse(revisions.get(0)));
    }
    Packer out = new Packer();
    revisions.forEach(one -> out.count(one.number).text(one.digest).text(one.sender));
    scope.put(key, out.bytes());
    if (differs && !digest.isEmpty()) {
      scope.put(noticeKey(site, added.refs().get(0)), notice(item, revisions).getBytes(UTF_8));
    }
  }

  /** Notes that a record of the site holds these, and gives what it is to say of them. */
  List<String> use(String site, List<ExcerptRef> chosen) {
    Set<String> notices = new TreeSet<>();
    for (ExcerptRef ref : chosen) {
      if (KINDS.contains(ref.kind())) {
        scope.mark(usedKey(ref.digest()));
        Stream.of(site, "")
            .map(owner -> scope.get(noticeKey(owner, ref)))
            .filter(Objects::nonNull)
            .findFirst()
            .ifPresent(notice -> notices.add(new String(notice, UTF_8)));
      }
    }
    return List.copyOf(notices);
  }

  private boolean wasUsed(Revision revision) {
    return revision.digest.equals(UNKNOWN) || scope.get(usedKey(revision.digest)) != null;
  }

  private List<Revision> read(String key) {
    List<Revision> revisions = new ArrayList<>();
    Unpacker in = new Unpacker(requireNonNullElse(scope.get(key), new byte[0]));
    while (in.hasMore()) {
      revisions.add(new Revision(in.smallCount(), in.text(), in.text()));
    }
    return revisions;
  }

  private static String notice(CatalogItem item, List<Revision> revisions) {
    return "Recipe "
        + item.getId()
        + (item.getVersion() == null ? "" : " version " + item.getVersion())
        + " was given other content after batches had used it. This batch has revision "
        + revisions.get(revisions.size() - 1).number
        + "."
        + revisions.stream()
            .map(one -> " Revision " + one.number + " came from " + one.sender + ".")
            .collect(Collectors.joining());
  }

  private static String sender(@Nullable Origin origin) {
    if (origin == null) {
      return "an unnamed sender";
    }
    return origin.getSender() == null
        ? origin.getName()
        : origin.getSender() + " (" + origin.getName() + ")";
  }

  private static String usedKey(String digest) {
    return "recipe-used/" + digest;
  }

  private static String noticeKey(String site, ExcerptRef ref) {
    return "recipe-notice/"
        + Sha256.hex(new Packer().text(site).text(ref.digest()).text(ref.document()).bytes());
  }
}
