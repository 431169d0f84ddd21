package org.acutance.cli.internal.solve;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.acutance.io.FileException;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Json;
import org.jspecify.annotations.Nullable;

/**
 * What {@code predict} must know that a table of coefficients cannot say. It is kept in a file
 * beside the table, whose two columns other programs rely on.
 *
 * @param target the response's name, or null if it is not known or had a file of its own
 * @param negative the name of a logistic model's class -1, or empty if it is not known
 */
record ModelNote(
    Kind kind,
    @Nullable String target,
    String negative,
    String positive,
    boolean intercept,
    boolean unitRows) {
  private static final int VERSION = 1;

  static Path beside(Path model) {
    return model.resolveSibling(model.getFileName() + ".model.json");
  }

  /** Whether the file is a note, which is then replaced together with its table. */
  static boolean isAt(Path file) {
    try {
      read(file);
      return true;
    } catch (FileException notOne) {
      return false;
    }
  }

  static ModelNote read(Path file) {
    try {
      JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      if (field(json, "version").getAsInt() > VERSION) {
        throw new FileException(file, "was written by a later version of Acutance");
      }
      return new ModelNote(
          Kind.named(field(json, "problem").getAsString()),
          json.has("target") ? json.get("target").getAsString() : null,
          json.has("negative") ? json.get("negative").getAsString() : "",
          json.has("positive") ? json.get("positive").getAsString() : "",
          field(json, "intercept").getAsBoolean(),
          field(json, "normalize-rows").getAsBoolean());
    } catch (IOException e) {
      throw new FileException(file, e);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | UsageException e) {
      throw new FileException(file, "is not the note that solve writes beside a model");
    }
  }

  String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("problem", kind.label());
    if (target != null) {
      json.put("target", target);
    }
    if (kind == Kind.LOGISTIC) {
      json.put("negative", negative);
      json.put("positive", positive);
    }
    json.put("intercept", intercept);
    json.put("normalize-rows", unitRows);
    return Json.of(json);
  }

  private static JsonElement field(JsonObject json, String key) {
    if (!json.has(key)) {
      throw new JsonParseException(key + " is missing");
    }
    return json.get(key);
  }
}
