package io.batchledger.system.release;

import io.batchledger.cli.Bpr;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The ways to call {@code bpr}, one a line. It also runs alone on a release's classes, to freeze
 * them, so it uses no other class of the tests.
 */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) {
    all().forEach(System.out::println);
  }

  static SortedSet<String> all() {
    SortedSet<String> lines = new TreeSet<>();
    describe("bpr", new CommandLine(new Bpr()).getCommandSpec(), lines);
    return lines;
  }

  private static void describe(String name, CommandSpec command, Set<String> lines) {
    lines.add(name);
    for (OptionSpec option : command.options()) {
      for (String spelling : option.names()) {
        describe(name + " " + spelling, option, lines);
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      describe(name + " <" + parameter.index().min() + ">", parameter, lines);
    }
    command
        .subcommands()
        .forEach((word, sub) -> describe(name + " " + word, sub.getCommandSpec(), lines));
  }

  /** Each line is something that a caller may do, so a wider argument only adds lines. */
  private static void describe(String name, ArgSpec argument, Set<String> lines) {
    lines.add(name + (argument.arity().max() > 0 ? " takes a value" : " takes no value"));
    if (argument.isMultiValue()) {
      lines.add(name + " may be repeated");
    }
    if (!argument.required()) {
      lines.add(name + " may be left out");
    }
  }
}
