package io.batchledger.catalog.resource;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A property of a resource or class.
 *
 * @param definedBy the resource or class that gives it this value
 * @param tests the IDs of the specifications that it is tested by
 */
public record Property(
    String id,
    @Nullable String description,
    List<Value> values,
    List<Property> children,
    List<String> tests,
    List<TestResult> results,
    String definedBy) {
  /** One value, as written. */
  public record Value(
      String text, @Nullable String dataType, @Nullable String unit, @Nullable String key) {
    /** Reads V0600's Value, Result or BatchValue. */
    public static Value of(Element value) {
      return new Value(
          Fields.textOrEmpty(value, "ValueString"),
          Fields.text(value, "DataType"),
          Fields.text(value, "UnitOfMeasure"),
          Fields.text(value, "Key"));
    }
  }

  /** A qualification, calibration or material test. Its times stand as written. */
  public record TestResult(
      @Nullable String id,
      @Nullable String testedAt,
      List<Value> values,
      @Nullable String expires) {}

  public @Nullable Value value() {
    return values.isEmpty() ? null : values.get(0);
  }

  static List<Property> allOf(Element holder, String owner) {
    return holder.children().stream()
        .filter(child -> child.name().endsWith("Property"))
        .map(child -> of(child, owner))
        .toList();
  }

  /** This property, with what it leaves open taken from the same property of a class. */
  Property over(Property inherited) {
    Map<String, Property> nested = new LinkedHashMap<>();
    Stream.concat(children.stream(), inherited.children.stream())
        .forEach(child -> nested.merge(child.id, child, Property::over));
    return new Property(
        id,
        description != null ? description : inherited.description,
        values.isEmpty() ? inherited.values : values,
        List.copyOf(nested.values()),
        tests.isEmpty() ? inherited.tests : tests,
        Stream.concat(results.stream(), inherited.results.stream()).distinct().toList(),
        values.isEmpty() && !inherited.values.isEmpty() ? inherited.definedBy : definedBy);
  }

  private static Property of(Element element, String owner) {
    return new Property(
        Fields.textOrEmpty(element, "ID"),
        Fields.text(element, "Description"),
        element.children("Value").stream().map(Value::of).toList(),
        allOf(element, owner),
        element.children().stream()
            .filter(child -> child.name().endsWith("TestSpecificationID"))
            .map(child -> child.value().strip())
            .toList(),
        element.children("TestResult").stream().map(Property::result).toList(),
        owner);
  }

  private static TestResult result(Element result) {
    return new TestResult(
        Fields.text(result, "ID"),
        Fields.text(result, "TestDateTime"),
        result.children("Result").stream().map(Value::of).toList(),
        Fields.text(result, "ExpirationTime"));
  }
}
