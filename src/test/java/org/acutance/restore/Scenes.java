package org.acutance.restore;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;

/** Sharp scenes from 0 to 255, their blurred pictures, and plain measures of both. */
public final class Scenes {
  /** Cut from each side after blurring, so that the borders hold light from outside. */
  static final int BORDER = 16;

  private static final int SIDE = 160;

  private Scenes() {}

  static Image drawn(DoubleBinaryOperator brightness) {
    float[] samples = new float[SIDE * SIDE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) brightness.applyAsDouble(i % SIDE, i / SIDE);
    }
    return Image.of(new Grid(SIDE, SIDE, 1), samples);
  }

  static Image photo() {
    return cut("camera.png", 190, 90);
  }

  static Image dark() {
    return cut("deep-field.png", 60, 60);
  }

  static Image smooth() {
    return drawn(
        (x, y) -> 60 + x / 3 + 50 * Math.sin(x / 9 + y / 23) * Math.cos(y / 7 - x * y / 900));
  }

  /** Random strokes in rows of cells, like print. */
  static Image text() {
    int[] glyphs = new Random(1).ints(SIDE * SIDE).toArray();
    return drawn(
        (x, y) -> {
          int column = (int) x % 10 / 2;
          int row = (int) y % 16 / 2;
          int glyph = glyphs[(int) x / 10 + SIDE * ((int) y / 16)];
          boolean stem = column % 3 == 0 && row < 5 && (glyph >> (column + row / 3) & 1) == 1;
          boolean bar = row % 2 == 0 && row < 5 && column < 4 && (glyph >> (8 + row) & 1) == 1;
          return stem || bar ? 25 : 230;
        });
  }

  static Image points() {
    Random random = new Random(2);
    return drawn(
        (x, y) ->
            20 + x / 8 + y * y / 900 + (random.nextInt(200) == 0 ? random.nextInt(80, 255) : 0));
  }

  /** The image of a point under a camera that swung along a hook, slowly at first. */
  static Image shakenPoint() {
    float[] light = new float[15 * 15];
    for (int step = 0; step < 400; step++) {
      double time = Math.pow(step / 400.0, 1.7);
      long x = Math.round(7 + 5 * Math.cos(4.2 * time));
      long y = Math.round(3 + 6 * time + 3 * Math.sin(4.2 * time));
      light[(int) (x + 15 * y)]++;
    }
    return Image.of(new Grid(15, 15, 1), light);
  }

  static Psf shake() {
    return Psfs.measured(shakenPoint());
  }

  /** What a camera sees of the middle of a scene. */
  static Image observe(Image scene, Psf psf, Noise noise) {
    return middle(new Degrader(psf, Boundary.UNKNOWN, noise, 1).degrade(scene, notice -> {}));
  }

  static Image middle(Image scene) {
    Grid grid = new Grid(SIDE - 2 * BORDER, SIDE - 2 * BORDER, 1);
    return Image.of(grid, scene.read(0, 0, new Region(BORDER, BORDER, 0, grid)));
  }

  static float[] samples(Image image) {
    return image.read(0, 0, Region.all(image.info().grid()));
  }

  public static DoubleStream stream(Image image) {
    float[] samples = samples(image);
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i]);
  }

  static Image map(Image image, DoubleUnaryOperator change) {
    float[] samples = samples(image);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) change.applyAsDouble(samples[i]);
    }
    return Image.of(image.info().grid(), samples);
  }

  static double mean(Image image) {
    return stream(image).average().orElseThrow();
  }

  static double psnr(Image image, Image truth) {
    return psnr(image, truth, 255);
  }

  static double psnr(Image image, Image truth, double peak) {
    float[] x = samples(image);
    float[] y = samples(truth);
    double squares = IntStream.range(0, x.length).mapToDouble(i -> Math.pow(x[i] - y[i], 2)).sum();
    return 10 * Math.log10(peak * peak * x.length / squares);
  }

  private static Image cut(String sample, int x, int y) {
    Grid grid = new Grid(SIDE, SIDE, 1);
    Image whole = ImageFiles.read(Path.of("images", sample));
    return Image.of(grid, whole.read(0, 0, new Region(x, y, 0, grid)));
  }
}
