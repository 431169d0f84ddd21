package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acutance.linalg.Threads;
import org.acutance.options.internal.PsfOptions;
import org.acutance.options.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A parsed command line. Flags are named without their dashes. */
public final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  public boolean has(String flag) {
    return parsed.hasMatchedOption("--" + flag);
  }

  /** Whether a switch is on. {@code --flag=false} turns it off. */
  public boolean isOn(String flag) {
    return parsed.matchedOptionValue("--" + flag, false);
  }

  /** The arguments that follow no flag, as typed. */
  public List<String> operands() {
    List<PositionalParamSpec> declared = parsed.commandSpec().positionalParameters();
    List<String> operands = new ArrayList<>();
    for (PositionalParamSpec operand : declared) {
      operands.addAll(operand.originalStringValues());
    }
    return operands;
  }

  /** A flag's value as typed; those of a repeated flag are on separate lines. */
  public @Nullable String text(String flag) {
    OptionSpec option = parsed.matchedOption("--" + flag);
    if (option == null) {
      return null;
    }
    return option.type() == boolean.class
        ? String.valueOf(isOn(flag))
        : String.join(PsfOptions.FILE_SEPARATOR, option.originalStringValues());
  }

  /** The values of those of the flags that were given. */
  public Map<String, String> texts(List<String> flags) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String flag : flags) {
      String text = text(flag);
      if (text != null) {
        texts.put(flag, text);
      }
    }
    return texts;
  }

  public @Nullable Path path(String flag) {
    String text = text(flag);
    if (text != null && text.isEmpty()) {
      throw new UsageException(flag + " needs a name");
    }
    return text == null ? null : Path.of(text);
  }

  /** The value of {@code -o}, which {@link Flags#output} makes a required flag. */
  public Path output() {
    return Objects.requireNonNull(path("output"));
  }

  public long wholeNumber(String flag, long fallback) {
    String text = text(flag);
    try {
      return text == null ? fallback : Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new UsageException(flag + " must be a whole number, not '" + text + "'");
    }
  }

  /** The value of {@code --threads}, or all processors. */
  public int threads() {
    long threads = wholeNumber("threads", Threads.available());
    if (threads < 1 || threads > Flags.MOST_THREADS) {
      throw new UsageException(
          "threads must be from 1 to " + Flags.MOST_THREADS + ", not " + threads);
    }
    return (int) threads;
  }
}
