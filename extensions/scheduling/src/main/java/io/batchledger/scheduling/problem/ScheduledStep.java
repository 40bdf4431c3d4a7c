package io.batchledger.scheduling.problem;

import java.util.List;

/** When a step runs, in which way and with whom. */
public record ScheduledStep(StepOption option, long start, long end, List<Worker> workers) {}
