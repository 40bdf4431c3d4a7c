package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.Entry;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Reference;
import io.batchledger.catalog.order.Booking;
import io.batchledger.catalog.order.Product;
import io.batchledger.catalog.recipe.DerivedRecipe;
import io.batchledger.catalog.recipe.Lineage;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the catalog sent one record, as header fields and entries. */
public final class BatchContext {
  /**
   * What the record itself knows.
   *
   * @param header its own fields, and the catalog's where it has none
   * @param hasControlRecipe whether an input brought one
   */
  public record Facts(
      String recordId,
      String batchId,
      BatchHeader header,
      List<Milestone> milestones,
      List<String> equipment,
      List<String> people,
      boolean hasControlRecipe,
      boolean ended) {}

  /**
   * An entry of the context.
   *
   * @param derived whether it sums up the record's other entries, so that it follows them with no
   *     Change
   */
  public record ContextEntry(Entry entry, boolean derived) {}

  private final List<Item> items = new ArrayList<>();
  private final CatalogEntries copies = new CatalogEntries();
  private final Resources resources;
  private final @Nullable Booking listed;
  private final @Nullable Booking requested;
  private final Map<Booking, Item> bookings = new HashMap<>();

  private BatchContext(List<CatalogItem> reply) {
    for (CatalogItem given : reply) {
      Item item = CatalogInputs.item(given);
      items.add(item);
      copies.cameIn(item, given.getDocumentDigest());
      Booking.allOf(item.element()).forEach(booking -> bookings.put(booking, item));
    }
    resources = Resources.of(items);
    listed = bookings.keySet().stream().filter(Booking::isListEntry).findAny().orElse(null);
    requested =
        bookings.keySet().stream().filter(booking -> !booking.isListEntry()).findAny().orElse(null);
  }

  /** Reads the items of a ContextReply. */
  public static BatchContext of(List<CatalogItem> items) {
    return new BatchContext(items);
  }

  /** What the batch's list entry, its request and its master recipe say, in that order of rank. */
  public BatchHeader header(String batchId) {
    BatchHeader header = BatchHeader.newBuilder().build();
    Item master = first(Kind.MASTER_RECIPE);
    if (master != null) {
      header.setRecipeId(master.id());
      header.setRecipeVersion(master.version());
      set(header::setMaterialId, Fields.text(master.element(), "Header", "ProductID"));
    }
    for (Booking booking : Arrays.asList(requested, listed)) {
      if (booking == null) {
        continue;
      }
      Product product = booking.product();
      set(header::setOrderId, booking.orderId());
      set(header::setCampaignId, booking.campaignId());
      set(header::setMaterialId, product.materialId());
      // A request that is booked for another batch of the same order says nothing of this one's lot
      // and size.
      if (batchId.equals(requireNonNullElse(booking.batchId(), batchId))) {
        set(header::setLotId, product.lotId());
        if (product.size() != null) {
          header.setBatchSize(product.size());
          header.setBatchSizeUnit(product.unit());
        }
      }
    }
    if (listed != null) {
      set(header::setEquipmentId, Fields.text(listed.line(), "ActualEquipmentID"));
      set(header::setDescription, Fields.text(listed.line(), "Description"));
      Reference recipe = listed.reference();
      if (master == null && recipe != null) {
        // The list entry's recipe version is left out: the batch's own header may name another
        // recipe.
        header.setRecipeId(recipe.id());
      }
    }
    return header;
  }

  /** The IDs of the equipment below this one, at any depth. */
  public List<String> partsOf(String equipmentId) {
    Resource whole = EquipmentLookup.equipment(resources, equipmentId);
    return whole == null
        ? List.of()
        : resources.below(whole).stream().map(Resource::id).sorted().toList();
  }

  /** The entries that the record is to hold. Their EntryIDs begin with {@code record/}. */
  public List<ContextEntry> entries(Facts facts) {
    MilestoneSequence sequence = new MilestoneSequence(facts.milestones());
    Item master = first(Kind.MASTER_RECIPE);
    List<Entry> copied = new ArrayList<>();
    List<Entry> derived = new ArrayList<>();
    items.forEach(item -> Stream.ofNullable(copies.of(item)).forEach(copied::add));
    if (master != null) {
      Catalog catalog = Catalog.of(items);
      copied.addAll(copies.lineage(Lineage.of(master, catalog)));
      if (!facts.hasControlRecipe() && first(Kind.CONTROL_RECIPE) == null) {
        BatchHeader header = facts.header();
        derived.add(
            CatalogEntries.derivedRecipe(
                DerivedRecipe.of(
                    master,
                    new DerivedRecipe.Batch(
                        facts.batchId(),
                        header.getBatchSize(),
                        header.getBatchSizeUnit(),
                        listed == null ? List.of() : listed.parameters(),
                        sequence.equipmentByStep()),
                    catalog)));
      }
    }
    bookings.forEach((booking, item) -> copied.add(copies.schedule(booking, item)));
    Booking booking = requested != null ? requested : listed;
    if (booking != null && sequence.start() != null) {
      derived.add(
          CatalogEntries.performance(
              new Performance(facts, sequence, master)
                  .of(booking, first(Kind.OPERATIONS_DEFINITION))));
    }
    copied.addAll(new QualificationManifests(resources, sequence).of(facts));
    return Stream.concat(
            copied.stream().map(entry -> new ContextEntry(entry, false)),
            derived.stream().map(entry -> new ContextEntry(entry, true)))
        .sorted(Comparator.comparing(placed -> placed.entry().id()))
        .toList();
  }

  private @Nullable Item first(Kind kind) {
    return items.stream().filter(item -> item.kind() == kind).findFirst().orElse(null);
  }

  private static void set(Consumer<String> field, @Nullable String value) {
    if (value != null) {
      field.accept(value);
    }
  }
}
