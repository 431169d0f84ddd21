package org.acutance.imagej;

import java.io.File;
import net.imagej.patcher.LegacyEnvironment;

/** Runs a macro with no display, in an ImageJ that is patched as Fiji's --headless patches it. */
final class HeadlessFiji {
  private HeadlessFiji() {}

  /** Takes the plugin's jar and the macro's text. */
  public static void main(String[] args) throws ClassNotFoundException {
    LegacyEnvironment imageJ = new LegacyEnvironment(null, true);
    imageJ.addPluginClasspath(new File(args[0]));
    imageJ.runMacro(args[1], "");
    System.exit(0);
  }
}
