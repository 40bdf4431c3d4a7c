/**
 * How the assembler's state becomes bytes: sorted maps in pages, and the packing of keys and
 * values.
 *
 * <p>A rule never sees these bytes. It asks a typed store beside it, whose name ends in {@code
 * Store}, or uses a {@link io.batchledger.assembler.store.NamedValue} or an {@link
 * io.batchledger.assembler.store.IdSet}. Outside this package only a {@code Store}, a {@code Codec}
 * or a {@code Key} may pack, which {@code ArchitectureTest} holds. The names of maps and values,
 * and their layout, are a stored format.
 */
@NullMarked
package io.batchledger.assembler.store;

import org.jspecify.annotations.NullMarked;
