package io.batchledger.opcua.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.Array;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.types.DynamicStructType;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.XmlElement;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.jspecify.annotations.Nullable;

/** Any OPC UA value as text. Arrays and structures take JSON's form. */
public final class ValueText {
  private static final long EXACT_IN_A_DOUBLE = 1L << 53;

  private ValueText() {}

  /**
   * The value as a double with the same digits; null if it is no number, or a double would round
   * it.
   */
  public static @Nullable Double number(@Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    } else if (value instanceof Float number) {
      return Double.valueOf(NumberOutput.toString(number, true));
    } else if (value instanceof Number number
        && Math.abs(number.doubleValue()) < EXACT_IN_A_DOUBLE) {
      return number.doubleValue();
    }
    return null;
  }

  /** Empty for null. */
  public static String of(@Nullable Object value) {
    if (value == null) {
      return "";
    } else if (value instanceof Double || value instanceof Float) {
      double number = requireNonNull(number(value));
      return Double.isInfinite(number)
          ? (number > 0 ? "INF" : "-INF")
          : NumberOutput.toString(number, true).replaceFirst("\\.0$", "");
    } else if (value instanceof LocalizedText text) {
      return of(text.text());
    } else if (value instanceof QualifiedName name) {
      return of(name.name());
    } else if (value instanceof DateTime time) {
      return time.isNull() ? "" : time.getJavaInstant().toString();
    } else if (value instanceof ByteString bytes) {
      return Base64.getEncoder().encodeToString(bytes.bytesOrEmpty());
    } else if (value instanceof NodeId node) {
      return node.isNull() ? "" : node.toParseableString();
    } else if (value instanceof ExpandedNodeId node) {
      return node.toParseableString();
    } else if (value instanceof StatusCode status) {
      return ServerException.name(status);
    } else if (value instanceof XmlElement xml) {
      return xml.getFragmentOrEmpty();
    }
    return composite(value);
  }

  /** The symbol in an EngineeringUnits value, or null. */
  public static @Nullable String unit(@Nullable Object units) {
    Object decoded =
        units instanceof ExtensionObject
            ? decoded(
                units, org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext.INSTANCE)
            : units;
    String symbol =
        of(decoded instanceof EUInformation information ? information.getDisplayName() : decoded)
            .strip();
    return symbol.isEmpty() ? null : symbol;
  }

  /** The value with its structures decoded, as far as the context knows their types. */
  public static @Nullable Object decoded(@Nullable Object value, EncodingContext context) {
    if (value instanceof ExtensionObject[] structures) {
      return Stream.of(structures).map(structure -> decoded(structure, context)).toArray();
    }
    try {
      return value instanceof ExtensionObject structure
          ? (structure.isNull() ? null : structure.decode(context))
          : value;
    } catch (UaSerializationException e) {
      return value;
    }
  }

  private static String composite(Object value) {
    if (value instanceof Variant variant) {
      return of(variant.value());
    } else if (value instanceof Matrix matrix) {
      return matrix.isNull() ? "" : of(matrix.nestedArrayValue());
    } else if (value instanceof ExtensionObject undecoded) {
      return of(undecoded.getBody());
    } else if (value instanceof DynamicStructType structure) {
      return structure.getMembers().entrySet().stream()
          .map(member -> member(member.getKey()) + ":" + member(member.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> member(Array.get(value, i)))
          .collect(Collectors.joining(",", "[", "]"));
    }
    return value.toString();
  }

  private static String member(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    boolean bare =
        value instanceof Number
            || value instanceof Boolean
            || value instanceof DynamicStructType
            || value.getClass().isArray();
    return bare ? of(value) : TextNode.valueOf(of(value)).toString();
  }
}
