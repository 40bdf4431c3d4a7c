package io.batchledger.wire;

import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.avro.util.ClassSecurityValidator.ClassSecurityPredicate;

/**
 * Keeps {@code new SpecificDatumReader<>(schema)} and {@code SpecificData.get()} working on the
 * public messages, as programs written against release 0.1.0 expect.
 *
 * <p>Both use Avro's default model, which asks the JVM's validator once for each class and then
 * remembers the class. So it is shown the messages once, while the validator trusts them for this
 * thread alone. Then the validator that was there is put back.
 */
final class DefaultModel {
  private static final List<String> PUBLIC_MESSAGES =
      List.of(
          "Input",
          "InputBundle",
          "Fragment",
          "Barrier",
          "SignedCommand",
          "Command",
          "SealKeyNotice",
          "LedgerMessage",
          "RecordMessage",
          "Rejection");

  private DefaultModel() {}

  static void introduceMessages() {
    List<Schema> messages = PUBLIC_MESSAGES.stream().map(ReleasedSchemas::latest).toList();
    Thread thread = Thread.currentThread();
    ClassSecurityPredicate original = ClassSecurityValidator.getGlobal();
    ClassSecurityPredicate lent =
        type ->
            (thread.equals(Thread.currentThread()) && MessageModel.isMessage(type.getName()))
                || original.isTrusted(type);
    ClassSecurityValidator.setGlobal(lent);
    try {
      messages.forEach(DefaultModel::introduce);
    } finally {
      // If another thread has set a validator meanwhile, that one stays.
      if (lent.equals(ClassSecurityValidator.getGlobal())) {
        ClassSecurityValidator.setGlobal(original);
      }
    }
  }

  /** No message contains itself, so this ends. */
  private static void introduce(Schema schema) {
    switch (schema.getType()) {
      case RECORD -> {
        SpecificData.get().getClass(schema);
        schema.getFields().forEach(field -> introduce(field.schema()));
      }
      case ENUM -> SpecificData.get().getClass(schema);
      case UNION -> schema.getTypes().forEach(DefaultModel::introduce);
      case ARRAY -> introduce(schema.getElementType());
      case MAP -> introduce(schema.getValueType());
      default -> {}
    }
  }
}
