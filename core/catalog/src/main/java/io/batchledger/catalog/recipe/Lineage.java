package io.batchledger.catalog.recipe;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Reference;
import io.batchledger.catalog.Versions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a recipe came from: control from master, master from site, site from general. A general or
 * site recipe says so in its header's DerivedFromID. V0600 gives master and control recipes no such
 * field, so they say it in an OtherInformation of that ID, with the version as a second
 * ValueString.
 *
 * @param ancestors nearest first
 * @param missing the ID at which the line breaks off, because the catalog lacks it
 * @param derived the recipes made directly from this one
 */
public record Lineage(List<Item> ancestors, @Nullable String missing, List<Item> derived) {
  public static final String DERIVED_FROM = "DerivedFromID";

  /** The kinds of item that are recipes. */
  public static final List<Kind> KINDS =
      List.of(Kind.GENERAL_RECIPE, Kind.MASTER_RECIPE, Kind.CONTROL_RECIPE);

  /** Needs a catalog with the general, master and control recipes. */
  public static Lineage of(Item recipe, Catalog catalog) {
    List<Item> ancestors = new ArrayList<>();
    String missing = null;
    Reference source = source(recipe);
    while (source != null) {
      Item parent = catalog.find(source);
      if (parent == null) {
        missing = source.id();
        break;
      }
      if (parent.equals(recipe) || ancestors.contains(parent)) {
        break;
      }
      ancestors.add(parent);
      source = source(parent);
    }
    List<Item> derived = new ArrayList<>();
    for (Item other : catalog.all()) {
      Reference its = source(other);
      if (its != null && !other.equals(recipe) && recipe.equals(catalog.find(its))) {
        derived.add(other);
      }
    }
    return new Lineage(ancestors, missing, derived);
  }

  /** General, Site, Master or Control. */
  public static String level(Item recipe) {
    return switch (recipe.kind()) {
      case MASTER_RECIPE -> "Master";
      case CONTROL_RECIPE -> "Control";
      default -> requireNonNullElse(Fields.text(recipe.element(), "GRecipeType"), "General");
    };
  }

  /** The recipe that this one names as its source. */
  public static @Nullable Reference source(Item recipe) {
    Element header = recipe.element().child("Header");
    String id = Fields.text(recipe.element(), "Header", DERIVED_FROM);
    if (header != null && id != null) {
      return new Reference(
          Kind.GENERAL_RECIPE, id, Versions.ofIdentifier(header.child(DERIVED_FROM)));
    }
    for (Element other : recipe.element().children("OtherInformation")) {
      Element value = other.child("Value");
      List<String> texts = value == null ? List.of() : Fields.texts(value, "ValueString");
      if (DERIVED_FROM.equals(Fields.text(other, "ID")) && !texts.isEmpty()) {
        Kind kind = recipe.kind() == Kind.CONTROL_RECIPE ? Kind.MASTER_RECIPE : Kind.GENERAL_RECIPE;
        return new Reference(kind, texts.get(0), texts.size() > 1 ? texts.get(1) : null);
      }
    }
    return null;
  }
}
