package org.acutance.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.dialog.CommandDialog;
import org.acutance.imagej.internal.dialog.Messages;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.linalg.Threads;
import org.jspecify.annotations.Nullable;

/**
 * What ImageJ's menu calls. It runs a command with the options of its macro or its dialog, and
 * reports what goes wrong.
 */
public final class Launcher implements PlugIn {
  /** How ImageJ renames a thread on which a macro or script runs commands. */
  private static final String CALLER_THREAD = "Run$_";

  @Override
  public void run(String name) {
    ImagePlus image = WindowManager.getCurrentImage();
    // Commands that are run while our dialog is open make the recorder forget this one.
    boolean recorded = Recorder.record && Recorder.getCommand() != null;
    Recorder.disableCommandRecording();
    try {
      Command command = named(name, image);
      String macro = Macro.getOptions();
      if (macro != null || GraphicsEnvironment.isHeadless()) {
        execute(command, Options.parse(Objects.requireNonNullElse(macro, "")), recorded);
      } else {
        ask(command, recorded);
      }
    } catch (CancellationException e) {
      IJ.showStatus(name + " was cancelled");
      stopCaller();
    } catch (IllegalArgumentException | UncheckedIOException | OutOfMemoryError e) {
      fail(name, Messages.of(e));
    } catch (RuntimeException | LinkageError e) {
      // Left to ImageJ, a missing class passes in silence, and a macro goes on with the source.
      IJ.handleException(e);
      stopCaller();
    }
  }

  private static void fail(String name, String message) {
    if (IJ.getInstance() == null && Interpreter.getInstance() != null) {
      // In a batch job, ImageJ would open a dialog that nobody is there to close.
      IJ.log(name + ": " + message);
      stopCaller();
    } else {
      IJ.error(name, Messages.forDialog(message));
    }
  }

  /** Ends the macro or script that ran the command, so that it takes no source for a result. */
  private static void stopCaller() {
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && Thread.currentThread().getName().startsWith(CALLER_THREAD)) {
      macro.setIgnoreErrors(true); // Stops it without a dialog.
      macro.abort(Macro.MACRO_CANCELED);
    }
    Macro.abort();
  }

  private static Command named(String name, @Nullable ImagePlus image) {
    if (name.equals(GeneratePsf.NAME)) {
      return new GeneratePsf();
    }
    if (image == null) {
      throw new IllegalArgumentException("no image is open: open one with File > Open");
    }
    return switch (name) {
      case Deblur.NAME -> new Deblur(image);
      case CompareSolvers.NAME -> new CompareSolvers(image);
      case SimulateBlur.NAME -> new SimulateBlur(image);
      default -> throw new IllegalArgumentException("Acutance has no command '" + name + "'");
    };
  }

  /** After a bad value the dialog comes back as it was, to be corrected. */
  private static void ask(Command command, boolean recorded) {
    while (true) {
      Options options = CommandDialog.ask(command);
      try {
        // A macro only gets a notice, since it may have been written to mean two numbers.
        Optional<String> doubt = BlurOptions.doubt(options);
        if (doubt.isPresent()) {
          throw new IllegalArgumentException(doubt.get());
        }
        execute(command, options, recorded);
        return;
      } catch (IllegalArgumentException | UncheckedIOException e) {
        IJ.showMessage(command.name(), Messages.forDialog(Messages.withLabels(Messages.of(e))));
      }
    }
  }

  private static void execute(Command command, Options given, boolean recorded) {
    // ImageJ's filters need "stack" to do all slices, and habit adds it here too.
    Options options = given.without("stack");
    options
        .without("threads")
        .requireKeysAmong(
            Stream.concat(BlurOptions.KEYS.stream(), command.keys().stream()).toList());
    int threads = (int) Math.min(options.wholeNumber("threads", Threads.available()), 1024);
    ImagePlus image = command.image();
    if (image != null && !image.lockSilently()) {
      throw new IllegalArgumentException("another command is still working on " + image.getTitle());
    }
    Runnable display;
    try {
      display =
          Task.run(
              command.name(), task -> Threads.limit(threads, () -> command.run(options, task)));
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
    if (recorded) {
      record(command, options);
    }
    // A recorded selectImage of the result would tie the macro to this image's title.
    boolean recording = Recorder.record;
    Recorder.record = false;
    try {
      display.run();
    } finally {
      Recorder.record = recording;
    }
  }

  private static void record(Command command, Options options) {
    String call = command.image() == null ? "IJ.run(" : "IJ.run(imp, ";
    Recorder.recordString(
        (Recorder.scriptMode() ? call : "run(") + Provenance.arguments(command, options) + ");\n");
  }
}
