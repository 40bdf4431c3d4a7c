package io.batchledger.scheduling;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Item;
import java.time.Duration;
import java.util.List;

/**
 * A finished plan.
 *
 * @param document the OperationsSchedule
 * @param proven whether no plan is better
 * @param summary the plan in one line
 * @param notes what a planner should know: late orders, and how the documents were taken
 * @param definitions the new versions of recipes that medians gave, which the plan uses
 */
public record Schedule(
    Element document,
    Duration makespan,
    boolean proven,
    String summary,
    List<String> notes,
    List<Item> definitions) {}
