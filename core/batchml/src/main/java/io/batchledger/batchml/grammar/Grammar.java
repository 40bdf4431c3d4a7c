package io.batchledger.batchml.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types of V0600, read from {@code v0600.grammar}, whose first lines explain the notation. */
public final class Grammar {
  /** The verbs that open the name of a transaction's root element. */
  public static final List<String> VERBS =
      List.of("Get", "Show", "Process", "Acknowledge", "Change", "Respond", "Cancel", "Sync");

  static final Grammar V0600 = new Grammar();

  private static final class Notation {
    static final Pattern CHILD = Pattern.compile("(\\w+)(?::(\\w+))?(~?)([?*+]?)");
    static final Pattern ATTRIBUTE = Pattern.compile("@(\\w+)(?::(\\w+))?(!?)");
  }

  private final Map<String, String> rules = new HashMap<>();
  private final Map<String, String> rootTypes = new LinkedHashMap<>();
  private final Map<String, Type> types = new HashMap<>();
  private final List<String> nouns = new ArrayList<>();

  private Grammar() {
    for (Form form : Form.values()) {
      Type type = new Type(form.schemaName());
      type.form = form;
      types.put(type.name, type);
    }
    for (String line : text().replace("\n  ", " ").split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        define(line);
      }
    }
  }

  /** The nouns that have transactions, such as Equipment for GetEquipment. */
  public static List<String> nouns() {
    return List.copyOf(V0600.nouns);
  }

  /** Whether an element of the named type has a place for that child. */
  public static boolean holds(String type, String child) {
    return V0600.type(type).slot(child) != null;
  }

  /** The values of the enumeration of that name. */
  public static Set<String> values(String type) {
    return Set.copyOf(V0600.type(type).values);
  }

  Set<String> roots() {
    return rootTypes.keySet();
  }

  @Nullable Slot root(String name) {
    String type = rootTypes.get(name);
    return type == null ? null : Slot.alone(name, type(type));
  }

  /** Builds a type and all that it reaches when first asked, since a document needs few of them. */
  synchronized Type type(String name) {
    Type type = types.get(name);
    if (type != null) {
      return type;
    }
    String rule = rules.get(name);
    if (rule == null) {
      throw new IllegalArgumentException("V0600 has no type " + name);
    }
    type = new Type(name);
    types.put(name, type);
    String[] halves = rule.split(" = ", 2);
    Deque<String> words = new ArrayDeque<>(List.of(halves[0].split(" ")));
    if (words.pop().equals("<")) {
      Type base = type(words.pop());
      type.form = base.form;
      type.attributes.putAll(base.attributes);
    }
    if (halves.length > 1) {
      type.values.addAll(List.of(halves[1].split(" \\| ")));
    }
    addMembers(type, words);
    return type;
  }

  private void define(String line) {
    List<String> words = List.of(line.split(" "));
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "roots" -> rest.forEach(root -> rootTypes.put(before(root), after(root)));
      case "envelopes" -> rest.forEach(this::defineEnvelopes);
      case "same" -> rest.stream().skip(1).forEach(name -> rules.put(name, "< " + rest.get(0)));
      default -> rules.put(words.get(0), String.join(" ", rest));
    }
  }

  private void defineEnvelopes(String noun) {
    nouns.add(before(noun));
    for (String verb : VERBS) {
      String name = verb + before(noun);
      rootTypes.put(name, name);
      rules.put(
          name,
          "> @releaseID! @versionID ApplicationArea:TransApplicationArea DataArea:"
              + name
              + "Area");
      rules.put(name + "Area", "> " + verb + ":Trans" + verb + " " + noun + "+");
    }
  }

  private void addMembers(Type type, Deque<String> words) {
    while (!words.isEmpty()) {
      String word = words.pop();
      int rank = type.slots.size();
      if (word.equals("]*")) {
        return;
      } else if (word.equals("[")) {
        Type sequence = new Type(type.name);
        addMembers(sequence, words);
        type.add(new Slot(Slot.SEQUENCE, sequence, false, false, true, rank, rank, false));
      } else if (word.equals("(")) {
        addChoice(type, words);
      } else if (word.startsWith("@")) {
        addAttribute(type, match(Notation.ATTRIBUTE, word));
      } else {
        addChild(type, word, rank, false);
      }
    }
  }

  private void addChoice(Type type, Deque<String> words) {
    List<String> branches = new ArrayList<>();
    String divider;
    do {
      branches.add(words.pop());
      divider = words.pop();
    } while (divider.equals("|"));
    boolean anyNumber = divider.equals(")*");
    int rank = type.slots.size();
    for (String branch : branches) {
      addChild(type, anyNumber ? branch + "*" : branch, rank, !anyNumber);
    }
  }

  private void addChild(Type type, String word, int rank, boolean exclusive) {
    Matcher child = match(Notation.CHILD, word);
    String count = child.group(4);
    type.add(
        new Slot(
            child.group(1),
            type(requireNonNullElse(child.group(2), child.group(1))),
            !child.group(3).isEmpty(),
            count.isEmpty() || count.equals("+"),
            count.equals("*") || count.equals("+"),
            type.slots.size(),
            rank,
            exclusive));
  }

  private void addAttribute(Type type, Matcher attribute) {
    boolean required = !attribute.group(3).isEmpty();
    type.attributes.put(
        attribute.group(1),
        new Type.Attribute(type(requireNonNullElse(attribute.group(2), "string")), required));
    if (required) {
      type.requiredAttributes.add(attribute.group(1));
    }
  }

  private static Matcher match(Pattern pattern, String word) {
    Matcher matcher = pattern.matcher(word);
    if (!matcher.matches()) {
      throw new IllegalStateException("the grammar has a bad word: " + word);
    }
    return matcher;
  }

  private static String before(String nameAndType) {
    return nameAndType.split(":", 2)[0];
  }

  private static String after(String nameAndType) {
    return nameAndType.substring(nameAndType.indexOf(':') + 1);
  }

  private static String text() {
    try (InputStream in = requireNonNull(Grammar.class.getResourceAsStream("v0600.grammar"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
