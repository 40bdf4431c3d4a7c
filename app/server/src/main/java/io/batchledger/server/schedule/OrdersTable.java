package io.batchledger.server.schedule;

import static j2html.TagCreator.each;
import static j2html.TagCreator.strong;

import io.batchledger.reports.gantt.Progress;
import io.batchledger.reports.gantt.Standing;
import io.batchledger.review.entry.Wording;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each order against its plan, under the delays that held up other orders. */
final class OrdersTable {
  private OrdersTable() {}

  static DomContent of(List<Standing> orders, Layout layout) {
    Table table =
        new Table(
            "Order",
            "Record",
            "State",
            "Planned start",
            "Planned end",
            "Actual end",
            "Against the plan");
    Map<String, List<String>> heldUp = new LinkedHashMap<>();
    for (Standing standing : orders) {
      Progress order = standing.current();
      String record = order.record();
      String verdict = standing.verdict();
      String behind = standing.behind();
      Instant firstEnd = standing.first().plannedEnd();
      if (behind != null) {
        heldUp.computeIfAbsent(behind, unused -> new ArrayList<>()).add(order.order());
      }
      table.row(
          order.order(),
          record == null ? null : Link.record(record).labelled(record),
          order.state(),
          layout.when(order.plannedStart()),
          Ui.all(
              layout.when(order.plannedEnd()),
              firstEnd.equals(order.plannedEnd())
                  ? null
                  : Ui.under(Ui.all("at first ", layout.when(firstEnd)))),
          layout.when(order.actualEnd()),
          verdict == null
              ? null
              : Ui.all(
                  Ui.pill(tone(standing), verdict),
                  behind == null ? null : Ui.under("held up by " + behind)));
    }
    return Ui.card(
        "Orders",
        each(
            heldUp.entrySet(),
            cause ->
                Ui.notice(
                    "warn",
                    strong(cause.getKey()),
                    " has held up " + Wording.list(cause.getValue()) + ".")),
        table.or(""));
  }

  private static String tone(Standing standing) {
    if (standing.aborted()) {
      return "bad";
    }
    return standing.isLate() ? "warn" : standing.delay() == null ? "plain" : "good";
  }
}
