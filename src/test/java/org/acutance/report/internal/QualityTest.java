package org.acutance.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QualityTest {
  @Property(seed = "7", tries = 12)
  void agreesWithTheDefinitions(
      @ForAll @IntRange(min = 7, max = 12) int width,
      @ForAll @IntRange(min = 7, max = 530) int height) {
    check(width, height);
  }

  @ParameterizedTest
  @ValueSource(ints = {255, 256, 257, 262, 263, 513})
  void stripsLeaveNoSeam(int height) {
    check(9, height);
  }

  @Test
  void leavesOutAlphaAndSamplesThatAreNotFinite() {
    Image reference =
        Image.blank(ImageInfo.of(new Grid(9, 9, 1)).toBuilder().channels(2).alpha(true).build());
    Image image = Image.blank(reference.info());
    Arrays.fill(image.plane(0, 0, 0), 1);
    Arrays.fill(image.plane(1, 0, 0), 99);
    image.plane(0, 0, 0)[0] = Float.NaN;
    Quality quality = Quality.of(image, reference, 10);
    assertThat(quality.psnr()).isCloseTo(20, within(1e-12));
    assertThat(quality.ssim()).isCloseTo(0.01 / 1.01, within(1e-12));
    assertThat(Quality.peakOf(image)).isEqualTo(1);
  }

  private static void check(int width, int height) {
    Random random = new Random(height);
    float[] a = new float[width * height];
    float[] b = new float[a.length];
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      a[i] = 100 * random.nextFloat();
      b[i] = a[i] + 30 * random.nextFloat();
      squares += Math.pow((double) a[i] - b[i], 2);
    }
    double similarity = 0;
    for (int y = 0; y <= height - 7; y++) {
      for (int x = 0; x <= width - 7; x++) {
        similarity += ssim(window(a, width, x, y), window(b, width, x, y), 200);
      }
    }
    Grid grid = new Grid(width, height, 1);
    Quality quality = Quality.of(Image.of(grid, a), Image.of(grid, b), 200);
    assertThat(quality.psnr())
        .isCloseTo(20 * Math.log10(200 / Math.sqrt(squares / a.length)), within(1e-10));
    assertThat(quality.ssim()).isCloseTo(similarity / (width - 6) / (height - 6), within(1e-10));
  }

  private static double[] window(float[] plane, int width, int x, int y) {
    return IntStream.range(0, 49)
        .mapToDouble(i -> plane[(y + i / 7) * width + x + i % 7])
        .toArray();
  }

  private static double ssim(double[] a, double[] b, double peak) {
    double meanA = StatUtils.mean(a);
    double meanB = StatUtils.mean(b);
    double c1 = Math.pow(0.01 * peak, 2);
    double c2 = Math.pow(0.03 * peak, 2);
    double luminance = (2 * meanA * meanB + c1) / (meanA * meanA + meanB * meanB + c1);
    return luminance
        * (2 * new Covariance().covariance(a, b) + c2)
        / (StatUtils.variance(a) + StatUtils.variance(b) + c2);
  }
}
