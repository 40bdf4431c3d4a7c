package io.batchledger.server.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;

/** The API's JSON: records as objects, times as ISO 8601 in UTC. */
public final class Json {
  public static final String MEDIA_TYPE = "application/json";
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(LocalDate.class, ToStringSerializer.instance))
          .build();

  private Json() {}

  /** Reads a request's body, or answers 400. */
  public static <T> T body(Context request, Class<T> type) throws IOException {
    try {
      T body = MAPPER.readValue(request.bodyAsBytes(), type);
      if (body == null) {
        throw new Problem(400, "the body must be a JSON object");
      }
      return body;
    } catch (JsonProcessingException e) {
      throw new Problem(
          400,
          "the body is not the JSON that /openapi.json describes: "
              + e.getOriginalMessage().replaceFirst(" \\(class .*", ""));
    }
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
