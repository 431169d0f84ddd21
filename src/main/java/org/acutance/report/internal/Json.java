package org.acutance.report.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, numbers, booleans and strings as JSON. */
public final class Json {
  private Json() {}

  /** Indented JSON. It has no NaN or infinity, so those become null. */
  public static String of(Object value) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      write(json, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** An option's text as a number if it is written like one, else as it is. */
  public static Object typed(String text) {
    return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d{1,2})?")
        ? new BigDecimal(text)
        : text;
  }

  private static void write(JsonWriter json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(json.name(entry.getKey().toString()), entry.getValue());
      }
      json.endObject();
    } else if (value instanceof Collection<?> items) {
      json.beginArray();
      for (Object item : items) {
        write(json, item);
      }
      json.endArray();
    } else if (value instanceof Number number) {
      json.value(Double.isFinite(number.doubleValue()) ? number : null);
    } else if (value instanceof Boolean flag) {
      json.value(flag);
    } else {
      json.value(value == null ? null : value.toString());
    }
  }
}
