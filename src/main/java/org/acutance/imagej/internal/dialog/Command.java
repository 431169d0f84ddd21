package org.acutance.imagej.internal.dialog;

import ij.ImagePlus;
import java.util.List;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/** An entry of the Acutance menu, for the image that was active when it was chosen. */
public interface Command {
  /** The name in the menu, without its dots. */
  String name();

  /** The image that it works on, if it needs one. */
  @Nullable ImagePlus image();

  /** The keys that a macro may give besides those of the blur. */
  List<String> keys();

  /** The rows of the dialog. */
  List<Field> fields();

  /**
   * Does the work, and opens no window.
   *
   * @return what shows the results
   * @throws IllegalArgumentException with a message for the user
   */
  Runnable run(Options options, Monitor monitor);

  /** Shows what {@link #run} would do, on a part that is small enough to be quick. */
  void preview(Options options, Preview preview);
}
