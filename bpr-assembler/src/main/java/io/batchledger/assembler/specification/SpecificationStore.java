package io.batchledger.assembler.specification;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import io.batchledger.avro.internal.Stored;
import io.batchledger.catalog.specification.SpecificationText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every draft and every version in force, by name and by product. */
final class SpecificationStore {
  private final PagedMap versions;

  /** From product, ID and version to the key in {@link #versions}. */
  private final PagedMap byProduct;

  SpecificationStore(Scope scope) {
    versions = scope.map("specifications");
    byProduct = scope.map("specifications-by-product");
  }

  @Nullable SpecificationRevision find(String id, String version) {
    byte[] stored = versions.get(key(id, version));
    return stored == null ? null : StoredValues.decode(stored, Stored::getSpecification);
  }

  boolean isEmpty() {
    return versions.isEmpty();
  }

  List<SpecificationRevision> ofProduct(String product) {
    List<SpecificationRevision> found = new ArrayList<>();
    for (PagedMap.Row row : byProduct.withPrefix(new Packer().term(product).bytes())) {
      found.add(
          StoredValues.decode(requireNonNull(versions.get(row.value())), Stored::getSpecification));
    }
    return found;
  }

  /** Replaces what its ID and version held. A discarded draft leaves nothing. */
  void put(SpecificationRevision revision) {
    byte[] key = key(revision.getId(), revision.getVersion());
    SpecificationRevision before = find(revision.getId(), revision.getVersion());
    if (before != null) {
      productKeys(before, key).forEach(byProduct::remove);
    }
    if (revision.getState() == SpecificationState.DISCARDED) {
      versions.remove(key);
      return;
    }
    versions.put(key, StoredValues.encode(stored -> stored.setSpecification(revision)));
    productKeys(revision, key).forEach(productKey -> byProduct.put(productKey, key));
  }

  private static Stream<byte[]> productKeys(SpecificationRevision revision, byte[] key) {
    return SpecificationText.read(revision.getContent()).products().stream()
        .map(product -> new Packer().term(product).raw(key).bytes());
  }

  private static byte[] key(String id, String version) {
    return new Packer().term(id).term(version).bytes();
  }
}
