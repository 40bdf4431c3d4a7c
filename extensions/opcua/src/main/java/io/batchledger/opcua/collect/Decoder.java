package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.jspecify.annotations.Nullable;

/** Decodes structured values. It reads the server's own types only when it first meets one. */
final class Decoder {
  private final OpcUaClient client;
  private @Nullable EncodingContext context;

  Decoder(Connection connection) {
    client = connection.client();
  }

  @Nullable Object decode(DataValue value) throws InterruptedException {
    Object raw = value.value().value();
    if (!(raw instanceof ExtensionObject || raw instanceof ExtensionObject[])) {
      return raw;
    }
    if (context == null) {
      try {
        context = Connection.await(Connection.inBackground(client::getDynamicEncodingContext));
      } catch (ServerException e) {
        // Without the server's own types, structured values are recorded as Base64.
        context = client.getStaticEncodingContext();
      }
    }
    return ValueText.decoded(raw, context);
  }
}
