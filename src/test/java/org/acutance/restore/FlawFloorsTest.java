package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.acutance.SharedData;
import org.acutance.imaging.Image;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quality that the defaults must reach on the reference pictures that break the model. */
class FlawFloorsTest {
  private static final int UNSCORED_BORDER = 15;

  @ParameterizedTest
  @CsvSource({
    "black-row, tif, 32.8",
    "black-border, tif, 30.3",
    "hot-pixels, tif, 31.2",
    "saturated, tif, 35.0",
    "column-noise, tif, 30.5",
    "rough-psf, tif, 24.0",
    "srgb-jpeg, jpg, 30.0",
    "bright-star, tif, 16.0",
    "deskewed, tif, 24.5",
    "dropped-slice, tif, 24.8"
  })
  void oneFlaw(String name, String extension, double floor) {
    Path folder = SharedData.path("cases/flaws/" + name);
    Image restored = restore(folder, extension);
    Path mask = folder.resolve("valid.tif");
    float[] valid = Files.exists(mask) ? Scenes.samples(ImageFiles.read(mask)) : new float[0];
    assertThat(Outcome.psnr(restored, truth(folder), i -> valid.length == 0 || valid[i] > 0))
        .isGreaterThanOrEqualTo(floor);
  }

  @Test
  void realCameraShake() {
    double mean =
        Stream.of("1-shake1", "1-shake2", "1-shake4", "2-shake1", "2-shake2", "2-shake4")
            .map(name -> SharedData.path("cases/shake/scene" + name))
            .mapToDouble(folder -> alignedPsnr(restore(folder, "tif"), truth(folder)))
            .average()
            .orElseThrow();
    assertThat(mean).isGreaterThanOrEqualTo(32.2);
  }

  /**
   * The best PSNR over shifts down to a quarter of a pixel, since a blur's position is not known.
   */
  private static double alignedPsnr(Image image, Image truth) {
    float[] x = Scenes.samples(image);
    float[] y = Scenes.samples(truth);
    int side = image.info().grid().width();
    double least = Double.POSITIVE_INFINITY;
    double[] best = {0, 0};
    for (double step : new double[] {1, 0.25}) {
      double[] centre = best;
      for (int i = 0; i < 81; i++) {
        double[] shift = {centre[0] + step * (i % 9 - 4), centre[1] + step * (i / 9 - 4)};
        double error = meanSquareError(x, y, side, shift[0], shift[1]);
        best = error < least ? shift : best;
        least = Math.min(least, error);
      }
    }
    return 10 * Math.log10(255 * 255 / least);
  }

  private static double meanSquareError(float[] x, float[] y, int side, double dx, double dy) {
    int offset = (int) Math.floor(dx) + side * (int) Math.floor(dy);
    double u = dx - Math.floor(dx);
    double v = dy - Math.floor(dy);
    double sum = 0;
    for (int row = UNSCORED_BORDER; row < side - UNSCORED_BORDER; row++) {
      for (int i = row * side + UNSCORED_BORDER; i < (row + 1) * side - UNSCORED_BORDER; i++) {
        int j = i + offset;
        double upper = (1 - u) * x[j] + u * x[j + 1];
        double lower = (1 - u) * x[j + side] + u * x[j + side + 1];
        sum += Math.pow((1 - v) * upper + v * lower - y[i], 2);
      }
    }
    return sum / Math.pow(side - 2 * UNSCORED_BORDER, 2);
  }

  private static Image restore(Path folder, String extension) {
    Image observed = ImageFiles.read(folder.resolve("observed." + extension));
    return Outcome.of(observed, Psfs.measured(ImageFiles.read(folder.resolve("psf.tif")))).image();
  }

  private static Image truth(Path folder) {
    return ImageFiles.read(folder.resolve("truth.tif"));
  }
}
