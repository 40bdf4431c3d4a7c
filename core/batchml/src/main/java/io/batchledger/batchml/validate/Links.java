package io.batchledger.batchml.validate;

import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.grammar.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the links that must resolve within one recipe, definition, workflow or data set. */
final class Links {
  private final Consumer<Warning> report;

  private Links(Consumer<Warning> report) {
    this.report = report;
  }

  /** Checks the links that the node's own children make. {@code top} is the item that holds it. */
  static void check(Node node, Node top, Consumer<Warning> report) {
    Links links = new Links(report);
    switch (node.type()) {
      case "MasterRecipe", "ControlRecipe", "RecipeElement" -> links.procedure(node, top);
      case "ProcessElement" -> links.directed(node, top);
      case "OperationsDefinition", "ProductDefinition" -> links.segments(node);
      case "WorkflowSpecification" -> links.workflow(node);
      case "DataSet" -> links.tags(node);
      default -> {}
    }
  }

  private void procedure(Node recipe, Node top) {
    Node logic = recipe.child("ProcedureLogic");
    if (logic == null) {
      return;
    }
    Set<String> symbols = texts(logic.children().stream(), "ID");
    for (Node end : below(logic, "FromID", "ToID").toList()) {
      // An external end lies in another procedure, which may be in another document.
      if (!end.textOf("IDScope").equals("External")) {
        resolve(
            end.child(end.name() + "Value"), symbols, "step, transition or link of this procedure");
      }
    }
    Set<String> elements = texts(recipe.children("RecipeElement").stream(), "ID");
    List<Node> steps = logic.children("Step");
    if (!elements.containsAll(texts(steps.stream(), "RecipeElementID"))) {
      elements.addAll(texts(below(top, "RecipeElement"), "ID"));
    }
    steps.forEach(
        step -> resolve(step.child("RecipeElementID"), elements, "RecipeElement of this recipe"));
  }

  private void directed(Node element, Node top) {
    List<Node> links = element.children("DirectedLink");
    if (!links.isEmpty()) {
      Set<String> ids = below(top, "ID").map(id -> id.text().strip()).collect(Collectors.toSet());
      for (Node link : links) {
        resolve(link.child("FromID"), ids, "element or material of this recipe");
        resolve(link.child("ToID"), ids, "element or material of this recipe");
      }
    }
  }

  private void segments(Node definition) {
    Set<String> ids = texts(below(definition, "OperationsSegment", "ProductSegment"), "ID");
    below(definition, "SegmentDependency")
        .flatMap(dependency -> below(dependency, "SegmentID", "ProductSegmentID"))
        .forEach(link -> resolve(link, ids, "segment of this definition"));
  }

  private void workflow(Node workflow) {
    Set<String> ids = texts(below(workflow, "Node"), "ID");
    workflow.children("Connection").stream()
        .flatMap(connection -> below(connection, "FromNodeID", "ToNodeID"))
        .forEach(link -> resolve(link, ids, "node of this workflow"));
  }

  private void tags(Node dataSet) {
    Set<String> indexes = new HashSet<>();
    for (Node tag : dataSet.children("TagSpecification")) {
      if (!indexes.add(tag.textOf("TagIndex"))) {
        report.accept(
            new Warning(
                tag.line(), "another tag here has the TagIndex " + tag.textOf("TagIndex"), true));
      }
    }
    below(dataSet, "DataValue")
        .forEach(
            value ->
                resolve(value.child("TagIndex"), indexes, "TagSpecification of this data set"));
  }

  private void resolve(@Nullable Node link, Set<String> targets, String what) {
    if (link != null && !targets.contains(link.text().strip())) {
      report.accept(
          new Warning(
              link.line(),
              link.name() + " " + Warning.quote(link.text()) + " names no " + what,
              true));
    }
  }

  private static Set<String> texts(Stream<Node> nodes, String field) {
    return nodes.map(node -> node.textOf(field)).collect(Collectors.toCollection(HashSet::new));
  }

  /** The node and its descendants that have one of the names. */
  private static Stream<Node> below(Node node, String... names) {
    List<Node> found = new ArrayList<>();
    collect(node, List.of(names), found);
    return found.stream();
  }

  private static void collect(Node node, List<String> names, List<Node> found) {
    if (names.contains(node.name())) {
      found.add(node);
    }
    node.children().forEach(child -> collect(child, names, found));
  }
}
