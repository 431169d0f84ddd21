package org.acutance.imagej;

import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.Map;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.report.internal.Report;

/** The record of how an image was made, for Image > Show Info. */
final class Provenance {
  private Provenance() {}

  /**
   * The source's own notes, the macro line that repeats the work, and a line for each fact.
   *
   * @param selecting the statement that makes the selection, or nothing
   */
  static String of(Command command, String selecting, Options options, Map<String, ?> facts) {
    ImagePlus source = command.image();
    StringBuilder text = new StringBuilder();
    if (source != null && source.getInfoProperty() != null) {
      text.append(source.getInfoProperty().stripTrailing()).append("\n\n");
    }
    text.append(Report.application())
        .append(": ")
        .append(selecting.isEmpty() ? "" : selecting + " ")
        .append("run(")
        .append(arguments(command, options))
        .append(");\n");
    if (source != null) {
      text.append("acutance.source = ").append(source.getTitle()).append('\n');
    }
    facts.forEach((key, value) -> text.append("acutance." + key + " = " + value + "\n"));
    return text.toString();
  }

  /** The command's name and its options, as two string literals. */
  static String arguments(Command command, Options options) {
    return "\"" + command.name() + "...\", \"" + Recorder.fixString(options.toString()) + "\"";
  }
}
