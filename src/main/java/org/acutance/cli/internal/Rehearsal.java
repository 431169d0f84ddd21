package org.acutance.cli.internal;

import java.io.File;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the usual commands on a tiny picture, so that the launchers can have Java archive the
 * classes that they load.
 */
public final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "psf --disk 9 --size 96 --depth 8 -o @sharp.png",
          "psf --gaussian 1 -o @psf.tif",
          "degrade @sharp.png --gaussian 1 --noise 2 -o @blurred.tif",
          "degrade @sharp.png --gaussian 1 --noise 2 -o @blurred.jpg",
          "deblur @blurred.tif --psf @psf.tif --reference @sharp.png --report @a.json -o @a.tif",
          "deblur @blurred.tif --gaussian 1 --model l0l2 --boundary periodic -o @b.png --depth 8",
          "deblur @blurred.jpg @sharp.png --settings @a.json --model sparse --tol 1 -o @batch",
          "psf --gaussian 4,4,2 --size 33,33,13 -o @cell.tif",
          "deblur @cell.tif --widefield --na 1 --wavelength 500 --voxel-size 0.2,0.6 -o @c.tif",
          "info @a.tif --json");

  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(run(args[0], Console.system()) ? 0 : 1);
  }

  /** Tells whether every command wrote its result. */
  static boolean run(String folder, Console console) {
    boolean written = true;
    for (String command : COMMANDS) {
      String[] words = command.split(" ", -1);
      Arrays.setAll(words, i -> words[i].replace("@", folder + File.separator));
      int code = Commands.run(words, console);
      written &= code == ExitCode.DONE.number() || code == ExitCode.STOPPED_SHORT.number();
    }
    return written;
  }
}
