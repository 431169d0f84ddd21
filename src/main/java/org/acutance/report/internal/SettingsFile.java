package org.acutance.report.internal;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acutance.io.FileException;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.SettingsOptions;
import org.jspecify.annotations.Nullable;

/** Reads the settings back from a {@link Report} of any version so far. */
public final class SettingsFile {
  private final Path file;
  private final JsonReader json;
  private final Set<String> seen = new HashSet<>();
  private Given options = Given.NONE;
  private List<String> inputs = List.of();
  private boolean recursive;
  private @Nullable String format;

  private SettingsFile(Path file, Reader text) {
    this.file = file;
    this.json = new JsonReader(text);
    json.setStrictness(Strictness.STRICT);
  }

  /**
   * The run that a report records.
   *
   * @throws FileException if the file is no report, or holds a setting that would be ignored
   */
  public static StoredRun read(Path file) {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder, not a report");
    }
    try (Reader text = open(file)) {
      return new SettingsFile(file, text).run();
    } catch (CharacterCodingException e) {
      throw new FileException(file, "not a report: it is not UTF-8 text");
    } catch (MalformedJsonException | EOFException e) {
      Matcher place =
          Pattern.compile("at line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw new FileException(
          file, "not a report: its JSON is broken" + (place.find() ? " " + place.group() : ""));
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }

  /** UTF-8, or UTF-16 with its mark, which is how Windows PowerShell saves text. */
  private static Reader open(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      int first = in.read();
      boolean wide = (first == 0xff || first == 0xfe) && in.read() == (first ^ 1);
      return Files.newBufferedReader(file, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }
  }

  private StoredRun run() throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "not a report: it is not a JSON object");
    json.beginObject();
    while (json.hasNext()) {
      switch (name("")) {
        case "version" -> checkVersion(text("version"));
        case "settings" -> readSettings();
        case "inputs" -> inputs = files("inputs");
        case "recursive" -> recursive = text("recursive").equals("true");
        case "format" -> format = text("format");
        default -> json.skipValue();
      }
    }
    json.endObject();
    expect(JsonToken.END_DOCUMENT, "not a report: text follows its end");
    for (String required : List.of("version", "settings")) {
      if (!seen.contains(required)) {
        throw new FileException(file, "not a report: it has no '" + required + "'");
      }
    }
    if (seen.contains("application")) {
      options = SettingsOptions.asRecorded(options);
    }
    return new StoredRun(options, inputs, recursive, format);
  }

  private void checkVersion(String version) {
    if (!version.equals(String.valueOf(Report.VERSION))) {
      throw new FileException(
          file,
          "the report has version "
              + version
              + ", and "
              + Report.application()
              + " reads version "
              + Report.VERSION);
    }
  }

  private void readSettings() throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "'settings' must be an object");
    json.beginObject();
    while (json.hasNext()) {
      String key = name("settings.");
      Option<?> option =
          Recipe.OPTIONS.stream()
              .filter(known -> known.key().equals(key))
              .findFirst()
              .orElseThrow(() -> new FileException(file, "unknown setting '" + key + "'"));
      if (json.peek() == JsonToken.NULL) {
        json.nextNull();
      } else {
        options =
            options.with(
                option, option.kind() == Option.Kind.FILES ? files(key) : List.of(text(key)));
      }
    }
    json.endObject();
  }

  /** One name or an array of them. A relative name starts from the report's folder. */
  private List<String> files(String key) throws IOException {
    List<String> names = new ArrayList<>();
    if (json.peek() == JsonToken.BEGIN_ARRAY) {
      json.beginArray();
      while (json.hasNext()) {
        names.add(text(key));
      }
      json.endArray();
    } else {
      names.add(text(key));
    }
    names.replaceAll(name -> Report.from(file.toAbsolutePath().resolveSibling(""), name));
    return names;
  }

  private String name(String prefix) throws IOException {
    String name = json.nextName();
    if (!seen.add(prefix + name)) {
      throw new FileException(file, "'" + name + "' is given twice");
    }
    return name;
  }

  private String text(String key) throws IOException {
    return switch (json.peek()) {
      case BOOLEAN -> String.valueOf(json.nextBoolean());
      case STRING -> json.nextString();
      // Programs that hold every number as a float write 16 as 16.0.
      case NUMBER -> json.nextString().replaceFirst("\\.0+$", "");
      default ->
          throw new FileException(file, "'" + key + "' must be a number, a text, true or false");
    };
  }

  private void expect(JsonToken token, String complaint) throws IOException {
    if (json.peek() != token) {
      throw new FileException(file, complaint);
    }
  }
}
