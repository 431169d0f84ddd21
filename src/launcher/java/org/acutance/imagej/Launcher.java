package org.acutance.imagej;

import ij.IJ;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.lang.reflect.Constructor;

/**
 * The class that ImageJ's menu calls. It alone is compiled for Java 8, which many copies of ImageJ
 * still run on, so that their users get advice in place of a stack trace.
 */
public final class Launcher implements PlugIn {
  @Override
  public void run(String command) {
    PlugIn commands;
    try {
      Constructor<? extends PlugIn> constructor =
          Class.forName("org.acutance.imagej.Commands")
              .asSubclass(PlugIn.class)
              .getDeclaredConstructor();
      commands = constructor.newInstance();
    } catch (UnsupportedClassVersionError e) {
      refuse(
          "Acutance needs Java 17 or later, but this ImageJ runs on Java "
              + System.getProperty("java.version")
              + ".\nInstall a current Fiji, or start ImageJ with a newer Java.");
      return;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Acutance_.jar is damaged", e);
    }
    commands.run(command);
  }

  private static void refuse(String advice) {
    Interpreter macro = Interpreter.getInstance();
    if (IJ.getInstance() == null && macro != null) {
      IJ.log(advice);
      macro.setIgnoreErrors(true); // A batch job must stop without a dialog.
    }
    IJ.error("Acutance", advice);
  }
}
