package org.acutance.imaging.internal.blur;

import static org.acutance.imaging.internal.Arrangements.dot;
import static org.acutance.imaging.internal.Arrangements.kernel;
import static org.acutance.imaging.internal.Arrangements.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Arrangements;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.assertj.core.data.Offset;

class BlurTest {
  private static final Offset<Double> EXACTLY = within(1e-10);

  @Provide
  Arbitrary<Grid> frames() {
    return Arrangements.grids(23, 5);
  }

  @Provide
  Arbitrary<Grid> kernels() {
    return Arrangements.grids(8, 4);
  }

  @Property(seed = "1")
  void blurIsDirectConvolution(
      @ForAll("frames") Grid frame,
      @ForAll("kernels") Grid size,
      @ForAll Boundary boundary,
      @ForAll Random random) {
    Volume kernel = kernel(size, random);
    Blur blur = Blur.of(kernel, frame, boundary);
    Volume scene = new Volume(blur.scene(), values(blur.columns(), random));
    double[] blurred = new double[blur.rows()];
    blur.apply(scene.values(), blurred);
    assertThat(blurred).containsExactly(convolve(scene, kernel, frame), EXACTLY);
  }

  @Property(seed = "2")
  void adjointIsTheTranspose(
      @ForAll("frames") Grid frame,
      @ForAll("kernels") Grid size,
      @ForAll Boundary boundary,
      @ForAll Random random) {
    Blur blur = Blur.of(kernel(size, random), frame, boundary);
    double[] x = values(blur.columns(), random);
    double[] y = values(blur.rows(), random);
    double[] ax = new double[y.length];
    double[] aty = new double[x.length];
    blur.apply(x, ax);
    blur.applyAdjoint(y, aty);
    assertThat(dot(ax, y)).isCloseTo(dot(x, aty), EXACTLY);
  }

  @Property(seed = "3")
  void fusedNormalOperatorIsItsParts(
      @ForAll("frames") Grid frame,
      @ForAll("kernels") Grid size,
      @ForAll Boundary boundary,
      @ForAll boolean weighted,
      @ForAll boolean penalized,
      @ForAll Random random) {
    Blur blur = Blur.of(kernel(size, random), frame, boundary);
    double[] x = values(blur.columns(), random);
    double[] weights = weighted ? values(blur.rows(), random) : Vectors.filled(blur.rows(), 1);
    double[] ax = new double[blur.rows()];
    double[] expected = new double[x.length];
    blur.apply(x, ax);
    Arrays.setAll(ax, i -> weights[i] * ax[i]);
    blur.applyAdjoint(ax, expected);
    Arrays.setAll(expected, i -> expected[i] + (penalized ? 0.3 * x[i] : 0));

    double[] fused = new double[x.length];
    double[] ridge = Vectors.filled(blur.fft().frequencies(), 0.3);
    blur.applyNormal(weighted ? weights : null, penalized ? ridge : null, x, fused);
    assertThat(fused).containsExactly(expected, EXACTLY);
  }

  @Property(seed = "4")
  void transformKeepsAnglesAndComesBack(@ForAll("frames") Grid grid, @ForAll Random random) {
    Fft fft = new Fft(grid);
    double[] x = values(grid.size(), random);
    double[] y = values(grid.size(), random);
    double[] xSpectrum = fft.newSpectrum();
    double[] ySpectrum = fft.newSpectrum();
    fft.forward(x, grid, Filter.IDENTITY, xSpectrum);
    fft.forward(y, grid, Filter.IDENTITY, ySpectrum);
    assertThat(dot(xSpectrum, ySpectrum)).isCloseTo(dot(x, y), EXACTLY);
    fft.inverse(xSpectrum, Filter.IDENTITY, y, grid);
    assertThat(y).containsExactly(x, EXACTLY);
  }

  @Property(seed = "7", tries = 100)
  void separableAndSparseKernelsAreConvolvedExactly(
      @ForAll("frames") Grid size,
      @ForAll Boundary boundary,
      @ForAll boolean sparse,
      @ForAll Random random) {
    Volume kernel = Volume.zeros(new Grid(size.width(), size.height(), 1));
    double[] row = values(size.width(), random);
    double[] column = values(size.height(), random);
    Arrays.setAll(
        kernel.values(),
        i -> sparse && random.nextInt(12) > 0 ? 0 : row[i % row.length] * column[i / row.length]);
    Grid frame = new Grid(1 + random.nextInt(40), 1 + random.nextInt(40), 1);
    Blur blur = Blur.of(kernel, frame, boundary);
    Volume scene = new Volume(blur.scene(), values(blur.columns(), random));
    double[] blurred = values(blur.rows(), random);
    blur.apply(scene.values(), blurred);
    assertThat(blurred).containsExactly(convolve(scene, kernel, frame), EXACTLY);
    assertThat(sparse || Stencil.of(kernel, blur.scene()).isPresent()).isTrue();
  }

  @Property(seed = "8", tries = 200)
  void productsThroughSpectraAreThePlainOnes(
      @ForAll("frames") Grid frame,
      @ForAll("kernels") Grid size,
      @ForAll Boundary boundary,
      @ForAll Random random) {
    Blur blur = Blur.of(kernel(size, random), frame, boundary);
    Fft fft = blur.fft();
    double[] x = values(blur.columns(), random);
    double[] spectrum = fft.newSpectrum();
    double[] y = new double[blur.rows()];
    double[] bySpectrum = new double[y.length];
    fft.forward(x, fft.grid(), Filter.IDENTITY, spectrum);
    blur.apply(x, y);
    blur.apply(x, spectrum, bySpectrum);
    assertThat(bySpectrum).containsExactly(y, EXACTLY);

    double[] expected = new double[x.length];
    blur.applyAdjoint(y, expected);
    Arrays.setAll(expected, i -> expected[i] + x[i]);
    blur.spectrumOfAdjointPlus(y, x, spectrum);
    fft.inverse(spectrum, Filter.IDENTITY, x, fft.grid());
    assertThat(x).containsExactly(expected, EXACTLY);
  }

  @Property(seed = "9", tries = 100)
  void theKernelOfGainsIsTheirResponseToAPoint(@ForAll("frames") Grid grid, @ForAll Random random) {
    Blur blur = Blur.of(kernel(new Grid(3, 2, 2), random), grid, Boundary.PERIODIC);
    double[] response = new double[grid.size()];
    response[0] = 1;
    blur.fft().convolve(response, Filter.of(blur.power()), response);
    assertThat(blur.fft().kernelOf(blur.power())).containsExactly(response, EXACTLY);
  }

  @Property(seed = "10", tries = 100)
  void theRoughInverseSolvesItsNormalEquations(@ForAll("frames") Grid grid, @ForAll Random random) {
    Volume kernel = new Volume(new Grid(3, 1, 1), new double[] {0.5, 0.3, 0.2});
    Blur blur = Blur.of(kernel, grid, Boundary.PERIODIC);
    double[] picture = values(grid.size(), random);
    double[] left = new double[picture.length];
    double[] right = new double[picture.length];
    double[] ridge = Vectors.filled(blur.fft().frequencies(), 0.1);
    blur.applyNormal(null, ridge, blur.invertRoughly(picture, 0.1), left);
    blur.applyAdjoint(picture, right);
    Arrays.setAll(right, i -> 1.1 * right[i]);
    assertThat(left).containsExactly(right, EXACTLY);
  }

  @Example
  void largePictureIsConvolvedAcrossThreads() {
    Random random = new Random(5);
    Grid frame = new Grid(331, 250, 1);
    Volume kernel = kernel(new Grid(4, 3, 1), random);
    Blur blur = Blur.of(kernel, frame, Boundary.UNKNOWN);
    Volume scene = new Volume(blur.scene(), values(blur.columns(), random));
    double[] blurred = new double[blur.rows()];
    blur.apply(scene.values(), blurred);
    assertThat(blurred).containsExactly(convolve(scene, kernel, frame), EXACTLY);
  }

  @Example
  void pointTurnsIntoTheKernelWithoutShiftOrFlip() {
    Grid frame = new Grid(7, 1, 1);
    Volume kernel = new Volume(new Grid(4, 1, 1), new double[] {1, 2, 3, 4});
    Blur blur = Blur.of(kernel, frame, Boundary.UNKNOWN);
    double[] point = new double[blur.columns()];
    point[3] = 1;
    double[] blurred = new double[7];
    blur.apply(point, blurred);
    assertThat(blurred).containsExactly(new double[] {0, 1, 2, 3, 4, 0, 0}, EXACTLY);
  }

  @Property(seed = "6")
  void unknownBordersKeepOppositeEdgesFromSharingAPixel(
      @ForAll("frames") Grid frame, @ForAll("frames") Grid kernel) {
    Grid scene = Blur.sceneFor(kernel, frame, Boundary.UNKNOWN);
    assertThat(scene.width()).isGreaterThanOrEqualTo(frame.width() + kernel.width() - 1);
    assertThat(scene.height()).isGreaterThanOrEqualTo(frame.height() + kernel.height() - 1);
    assertThat(scene.depth()).isGreaterThanOrEqualTo(frame.depth() + kernel.depth() - 1);
  }

  private static double[] convolve(Volume scene, Volume kernel, Grid frame) {
    Grid on = scene.grid();
    Grid size = kernel.grid();
    double[] sums = new double[frame.size()];
    for (int i = 0; i < sums.length; i++) {
      int[] at = position(i, frame);
      for (int j = 0; j < size.size(); j++) {
        int[] tap = position(j, size);
        sums[i] +=
            kernel.values()[j]
                * scene.get(
                    Math.floorMod(at[0] - tap[0] + size.width() / 2, on.width()),
                    Math.floorMod(at[1] - tap[1] + size.height() / 2, on.height()),
                    Math.floorMod(at[2] - tap[2] + size.depth() / 2, on.depth()));
      }
    }
    return sums;
  }

  private static int[] position(int index, Grid grid) {
    int row = index / grid.width();
    return new int[] {index % grid.width(), row % grid.height(), row / grid.height()};
  }
}
