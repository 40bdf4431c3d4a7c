package io.batchledger.review;

import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.series.Reading;
import io.batchledger.review.series.Tag;

/**
 * Is shown everything that a review passes over, without the limits of a {@link Review}'s lists.
 */
public interface Rows {
  Rows NONE = new Rows() {};

  default void event(PlantEvent event) {}

  default void span(Span span) {}

  default void reading(Tag tag, Reading reading) {}

  default void result(LabResult result) {}

  default void material(MaterialUse use) {}
}
