package io.batchledger.simulator.plant;

import java.time.Instant;

/**
 * One step of an order, as it is dispatched to the floor.
 *
 * @param start it may begin later, but not sooner
 */
public record Assignment(String order, String unit, String operator, Instant start) {}
