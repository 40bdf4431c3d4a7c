package io.batchledger.batchml.validate;

import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.grammar.Warning;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;

/** Finds an end that lies before its start. */
final class TimeOrder {
  private static final DatatypeFactory TIMES = DatatypeFactory.newDefaultInstance();
  private static final Map<String, String> STARTS =
      Map.of(
          "EndTime", "StartTime",
          "ActualEndTime", "ActualStartTime",
          "RequestedEndTime", "RequestedStartTime",
          "LatestEndTime", "EarliestStartTime",
          "ExpirationDate", "EffectiveDate",
          "ExpirationTimeStamp", "EffectiveTimeStamp",
          "ExpirationTime", "TestDateTime");

  private TimeOrder() {}

  /** A time with no zone is compared with one that has a zone only where every zone would agree. */
  static void check(Node node, Consumer<Warning> report) {
    for (Node end : node.children()) {
      String name = STARTS.get(end.name());
      Node start = name == null ? null : node.child(name);
      if (start != null
          && TIMES
                  .newXMLGregorianCalendar(end.text())
                  .compare(TIMES.newXMLGregorianCalendar(start.text()))
              == DatatypeConstants.LESSER) {
        report.accept(
            new Warning(
                end.line(),
                end.name() + " " + end.text() + " is before " + name + " " + start.text(),
                true));
      }
    }
  }
}
