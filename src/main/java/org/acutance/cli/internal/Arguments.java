package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acutance.linalg.Threads;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** A parsed command line. Flags are named without their dashes. */
public final class Arguments {
  private final ParseResult parsed;

  /** Refuses a repeated flag that takes one value. picocli does so only outside of sections. */
  Arguments(ParseResult parsed) {
    this.parsed = parsed;
    for (OptionSpec flag : parsed.matchedOptionsSet()) {
      if (!flag.isMultiValue()
          && flag.type() != boolean.class
          && flag.originalStringValues().size() > 1) {
        throw new ParameterException(
            parsed.commandSpec().commandLine(),
            "option '"
                + flag.longestName()
                + "' ("
                + flag.paramLabel()
                + ") should be specified only once");
      }
    }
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

  /** A flag's value as typed. */
  public @Nullable String text(String flag) {
    List<String> values = values(flag);
    return values.isEmpty() ? null : values.get(0);
  }

  /** The values of a flag that may be repeated, as typed. */
  public List<String> values(String flag) {
    OptionSpec option = parsed.matchedOption("--" + flag);
    if (option == null) {
      return List.of();
    }
    return option.type() == boolean.class
        ? List.of(String.valueOf(isOn(flag)))
        : option.originalStringValues();
  }

  /** The flags that are options of a {@link Recipe}. */
  Given given() {
    Given given = Given.NONE;
    for (Option<?> option : Recipe.OPTIONS) {
      given = has(option.key()) ? given.with(option, values(option.key())) : given;
    }
    return given;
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
    return UsageException.checking(() -> Option.wholeNumber(flag, text(flag), fallback));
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
