package org.acutance.benchmark;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.util.List;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.PreviewPatch;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imaging.Grid;
import org.acutance.report.internal.Table;
import org.acutance.restore.Settings;

/** Times the dialog's preview, from a changed sigma to its pictures, with Java warmed up. */
final class PreviewBenchmark implements Preview {
  private static final int WARM_UP_CHANGES = 5;
  private static final int TIMED_CHANGES = 9;

  static Table measure(Yardstick yardstick) {
    Table table = new Table(List.of("image", "bits", "seconds", "pairs"));
    // Both have the same patch in the middle.
    for (int side : new int[] {512, 4608}) {
      Grid grid = new Grid(side, side, 1);
      float[] samples = Samples.blurred("camera.png", grid, 1).plane(0, 0, 0);
      ImageProcessor floats = new FloatProcessor(side, side, samples);
      for (ImageProcessor pixels : List.of(floats, floats.convertToByte(false))) {
        double seconds = new PreviewBenchmark().seconds(new ImagePlus("", pixels));
        table.addRow(grid.toString(), pixels.getBitDepth(), seconds, seconds / yardstick.seconds());
      }
    }
    return table;
  }

  private double seconds(ImagePlus image) {
    double[] seconds = new double[TIMED_CHANGES];
    for (int change = 0; change < WARM_UP_CHANGES + TIMED_CHANGES; change++) {
      long start = System.nanoTime();
      Options options = Options.parse("blur=Gaussian sigma=" + (1.9 + 0.01 * change));
      new PreviewPatch(image, options, this).restore(Settings.defaults(), "");
      seconds[change % TIMED_CHANGES] = (System.nanoTime() - start) * 1e-9;
    }
    return Yardstick.median(seconds);
  }

  @Override
  public void show(Place place, BufferedImage picture, String caption) {}
}
