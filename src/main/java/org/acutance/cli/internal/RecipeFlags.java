package org.acutance.cli.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.acutance.io.internal.FileFormat;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.PsfFamily;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.SettingsFile;
import org.acutance.report.internal.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that state a {@link Recipe}. Each is named as its key. */
final class RecipeFlags {
  static final List<String> FORMATS = FileFormat.usualExtensions();

  private RecipeFlags() {}

  static void addBlur(CommandSpec spec, OptionSpec... others) {
    section(
        spec,
        "The blur (give one; join numbers by / for one per channel, as in 1.2/1.6/2):",
        PsfFamily.flags(),
        others);
    section(spec, "Details of the blur:", PsfFamily.DETAILS);
  }

  static void addRestoration(CommandSpec spec) {
    section(
        spec,
        "The restoration:",
        SettingsOptions.in(SettingsOptions.Group.RESTORATION),
        Flags.file(
            "settings", "REPORT", "Repeat the run of an earlier report. Other flags override it."));
    section(spec, "The solver:", SettingsOptions.in(SettingsOptions.Group.SOLVER), Flags.threads());
  }

  static OptionSpec of(Option<?> option) {
    String key = option.key();
    return switch (option.kind()) {
      case SWITCH -> Flags.toggle(key, option.help());
      case OPTIONAL_CHOICE ->
          Flags.optionalChoice(key, option.label(), option.choices(), option.help());
      case FILES ->
          Flags.builder(key, option.label(), option.help()).type(File[].class).arity("1").build();
      case VALUE ->
          option.choices().isEmpty()
              ? Flags.value(key, option.label(), option.help())
              : Flags.choice(key, option.label(), option.choices(), option.help());
    };
  }

  private static void section(
      CommandSpec spec, String heading, List<Option<?>> options, OptionSpec... others) {
    Flags.section(
        spec,
        heading,
        Stream.concat(options.stream().map(RecipeFlags::of), Stream.of(others))
            .toArray(OptionSpec[]::new));
  }

  /** The extension that {@code --format} names, or null. */
  static @Nullable String format(@Nullable String text) {
    if (text != null
        && (!text.matches("(ome\\.)?[A-Za-z0-9]+")
            || FileFormat.find(Path.of("." + text)).isEmpty())) {
      throw new UsageException("unknown format '" + text + "': choose from " + FORMATS);
    }
    return text;
  }

  /** The report that {@code --settings} names, with the given flags laid over it. */
  static StoredRun read(Arguments arguments) {
    Path file = arguments.path("settings");
    StoredRun stored = file == null ? StoredRun.NONE : SettingsFile.read(file);
    return stored.with(arguments.given(), arguments.operands());
  }
}
