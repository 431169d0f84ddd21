package org.acutance.imagej.internal.dialog;

import ij.IJ;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Failures and notices in the words of a dialog. */
public final class Messages {
  private static final int LINE_LENGTH = 76;

  /** The keys that messages name, where a dialog's rows are named otherwise. */
  private static final Map<String, String> LABELS =
      Map.of(
          "clean-bead", "Clean bead",
          "focal-plane", "Focal plane only",
          "voxel-size", "Voxel size",
          "max-iterations", "Max. iterations",
          "na", "Numerical aperture",
          "tol", "Tolerance");

  private static final Pattern KEY =
      Pattern.compile("(?<![^ ])(" + String.join("|", LABELS.keySet()) + ")(?=[ ,]|\\.$)");

  private Messages() {}

  public static String withLabels(String message) {
    return KEY.matcher(message).replaceAll(key -> '"' + LABELS.get(key.group()) + '"');
  }

  public static String of(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "ImageJ's "
          + (IJ.maxMemory() >> 20)
          + " MB of memory are not enough for this. Close other images, crop this one, or give"
          + " ImageJ more under Edit > Options > Memory & Threads.";
    }
    return sentence(failure.getMessage() == null ? failure.toString() : failure.getMessage());
  }

  /** ImageJ's message box does not wrap lines, and reads one that starts with a tag as HTML. */
  public static String forDialog(String message) {
    String text = String.join("\n", wrap(message, line -> line.length() <= LINE_LENGTH));
    return text.startsWith("<") ? " " + text : text;
  }

  /** With a full stop, and a capital unless it starts with a key or a file, whose case matters. */
  static String sentence(String text) {
    boolean prose = text.matches("(?s)(an?|another|give|no|say|the|unknown|write) .*");
    return (prose ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text)
        + (text.endsWith(".") ? "" : ".");
  }

  static List<String> wrap(String text, Predicate<String> fits) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && fits.test(lines.get(last) + " " + word)) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }
}
