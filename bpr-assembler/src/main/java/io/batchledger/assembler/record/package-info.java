/**
 * The actor of one record. Its packages use each other in one direction: {@code signing} uses
 * {@code draft}, which uses {@code series}, which uses {@code entries}.
 */
@NullMarked
package io.batchledger.assembler.record;

import org.jspecify.annotations.NullMarked;
