package org.acutance.imagej;

import ij.Executer;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MessageDialog;
import ij.plugin.Zoom;
import ij.plugin.frame.Recorder;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Button;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Uses the dialogs in a real ImageJ, and prints what happens for {@link PluginIT} to judge. It
 * knows the plugin by its menu alone, and keeps to Java 8, on which it runs too.
 */
final class DialogDriver {
  private DialogDriver() {}

  public static void main(String[] args) {
    try {
      new ImageJ(ImageJ.STANDALONE);
      IJ.doCommand("Deblur...");
      System.out.println("no image: " + dismissError());
      Recorder recorder = new Recorder();
      for (String command :
          new String[] {"Deblur", "Simulate Blur", "Generate PSF", "Compare Solvers"}) {
        recordAndReplay(command, recorder);
      }
      refuseDecimalComma();
      keepTheView();
      cancelInMacro();
      cancel();
      runOutOfMemory();
    } catch (Exception | AssertionError e) {
      e.printStackTrace(System.out);
    }
    System.exit(0);
  }

  private static void recordAndReplay(String command, Recorder recorder) throws Exception {
    ImagePlus source = Samples.stripes(command, 8, 1, 1, 1);
    source.show();
    source.waitTillActivated();
    int recorded = recorder.getText().length();
    Thread running = start(command);
    Dialog dialog = awaitDialog(GenericDialog.class);
    TextField sigma = parts(dialog, TextField.class).findFirst().get();
    System.out.println(command + " offers sigma " + sigma.getText());
    EventQueue.invokeAndWait(() -> sigma.setText("1.25"));
    press("OK", dialog);
    running.join();
    ImagePlus byHand = WindowManager.getImage(WindowManager.getImageCount());
    String macro = recorder.getText().substring(recorded).trim();
    Stream.of(macro.split("\n")).forEach(line -> System.out.println("recorded: " + line));
    IJ.runMacro("selectImage(" + source.getID() + ");\n" + macro);
    ImagePlus replayed = WindowManager.getImage(WindowManager.getImageCount());
    boolean same =
        replayed.getID() != byHand.getID()
            && Arrays.deepEquals(
                byHand.getStack().getImageArray(), replayed.getStack().getImageArray());
    System.out.println(command + " replays: " + same);
  }

  private static void refuseDecimalComma() throws Exception {
    Thread running = start("Deblur");
    Dialog dialog = awaitDialog(GenericDialog.class);
    TextField sigma = parts(dialog, TextField.class).findFirst().get();
    EventQueue.invokeAndWait(() -> sigma.setText("1,6"));
    int images = WindowManager.getImageCount();
    press("OK", dialog);
    press("OK", awaitDialog(MessageDialog.class));
    press("Cancel", awaitDialog(GenericDialog.class));
    running.join();
    System.out.println("new images for 1,6: " + (WindowManager.getImageCount() - images));
  }

  private static void keepTheView() {
    ImagePlus source = Samples.stripes("zoomed", 8, 1, 1, 1);
    source.show();
    Zoom.set(source, 8);
    source.getCanvas().setSourceRect(new Rectangle(10, 8, 18, 14));
    IJ.run(source, "Compare Solvers...", "sigma=1 warm-up=0 solver=gcnm,pgm strength=1,2 tol=1");
    ImagePlus result = WindowManager.getImage("zoomed-comparison");
    Window plots = WindowManager.getImage("zoomed-convergence").getWindow();
    System.out.println("zoom: " + result.getCanvas().getMagnification());
    // How much is in view depends on how wide the window's controls make it.
    System.out.println("in view from: " + result.getCanvas().getSrcRect().getLocation());
    System.out.println("piled: " + result.getWindow().getBounds().intersects(plots.getBounds()));
  }

  private static void cancelInMacro() throws InterruptedException {
    Thread running = new Thread(() -> IJ.runMacro("run('Generate PSF...'); print('went on');"));
    running.start();
    press("Cancel", awaitDialog(GenericDialog.class));
    running.join();
    System.out.println("Cancel stops a macro: " + !String.valueOf(IJ.getLog()).contains("went on"));
  }

  /** The stack's planes never arrive, so only Esc can end the command. */
  private static void cancel() throws InterruptedException {
    CountDownLatch reading = new CountDownLatch(1);
    VirtualStack stuck =
        new Blank(64, 2) {
          @Override
          public ImageProcessor getProcessor(int n) {
            if (n == 2) {
              reading.countDown();
              IJ.wait(Integer.MAX_VALUE);
            }
            return super.getProcessor(n);
          }
        };
    int images = WindowManager.getImageCount();
    ImagePlus source = new ImagePlus("stuck", stuck);
    Thread running = new Thread(() -> IJ.run(source, "Deblur...", "sigma=1"));
    running.setUncaughtExceptionHandler(
        (thread, e) -> System.out.println("Esc: " + e.getMessage()));
    running.start();
    reading.await();
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    running.join();
    System.out.println("new images after Esc: " + (WindowManager.getImageCount() - images));
  }

  private static void runOutOfMemory() {
    ImagePlus huge = new ImagePlus("huge", new Blank(2048, 1000));
    IJ.redirectErrorMessages();
    Thread running = new Thread(() -> IJ.run(huge, "Deblur...", "sigma=1"));
    running.setUncaughtExceptionHandler(
        (thread, e) -> System.out.println("huge: " + e.getMessage()));
    running.start();
    await(() -> IJ.getLog() != null && IJ.getLog().contains("memory"));
    System.out.println("huge: " + IJ.getLog().replace('\n', ' '));
  }

  /** Runs a command as its menu item does. */
  private static Thread start(String command) {
    Thread thread = new Thread(new Executer(command + "..."));
    thread.start();
    return thread;
  }

  private static String dismissError() {
    press("OK", awaitDialog(MessageDialog.class));
    return IJ.getErrorMessage();
  }

  private static Dialog awaitDialog(Class<? extends Dialog> type) {
    await(() -> showing(type).findAny().isPresent());
    return showing(type).findAny().get();
  }

  private static Stream<? extends Dialog> showing(Class<? extends Dialog> type) {
    return Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .filter(type::isInstance)
        .map(type::cast);
  }

  private static void press(String label, Dialog dialog) {
    Button button =
        parts(dialog, Button.class).filter(b -> b.getLabel().contains(label)).findAny().get();
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, "")));
    await(() -> !dialog.isShowing());
  }

  private static <T> Stream<T> parts(Component component, Class<T> type) {
    if (component instanceof Container) {
      return Arrays.stream(((Container) component).getComponents())
          .flatMap(part -> parts(part, type));
    }
    return Stream.of(component).filter(type::isInstance).map(type::cast);
  }

  /** The test's time-out ends a wait that is in vain. */
  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      IJ.wait(50);
    }
  }

  private static class Blank extends VirtualStack {
    Blank(int side, int slices) {
      super(side, side, slices);
    }

    @Override
    public ImageProcessor getProcessor(int n) {
      return new ByteProcessor(getWidth(), getHeight());
    }
  }
}
