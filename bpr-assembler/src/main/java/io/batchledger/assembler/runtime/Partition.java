package io.batchledger.assembler.runtime;

/** The partition of the routed topic that an assembler works on: one of {@code count}, from 0. */
public record Partition(String topic, int number, int count) {}
