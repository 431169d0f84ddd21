package org.acutance.imagej;

import ij.IJ;
import ij.Macro;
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
      // Unlike IJ.error, this opens no dialog in a batch job.
      IJ.showMessage(
          "Acutance",
          "Acutance needs Java 17 or later, but this ImageJ runs on Java "
              + System.getProperty("java.version")
              + ".\nInstall a current Fiji, or start ImageJ with a newer Java.");
      Macro.abort();
      return;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Acutance_.jar is damaged", e);
    }
    commands.run(command);
  }
}
