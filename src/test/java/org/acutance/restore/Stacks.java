package org.acutance.restore;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.restore.internal.degrade.Degrader;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Small specimens, and what a microscope records of them, with light from beyond every face. */
public final class Stacks {
  public static final Grid FRAME = new Grid(56, 52, 16);
  public static final Calibration VOXEL = new Calibration(0.12, 0.12, 0.3, "um");
  public static final Psf WIDEFIELD = Psfs.widefield(1.3, 520, 1.515);
  public static final Psf COMPACT = Psfs.gaussian(1.4, 1.4, 1.3);
  public static final double OFFSET = 100;

  private static final Grid WORLD = new Grid(80, 76, 24);
  private static final Region SEEN = new Region(12, 12, 4, FRAME);

  private Stacks() {}

  /** Brightness by position, from the frame's first voxel. */
  public interface Specimen {
    double at(int x, int y, int z);
  }

  /** A grainy ellipsoid in the dark. */
  public static Specimen nucleus() {
    return (x, y, z) -> {
      double radius =
          Math.sqrt(square((x - 27) / 17.0) + square((y - 25) / 14.0) + square((z - 7.5) / 4));
      double grain = 1 + 0.3 * Math.sin(0.9 * x + Math.sin(0.5 * y)) * Math.cos(0.8 * y + 0.7 * z);
      return 8000 * grain / (1 + Math.exp(25 * (radius - 1)));
    };
  }

  /** Bright walls that fill all space. */
  public static Specimen tissue() {
    return (x, y, z) -> {
      double field =
          Math.sin(0.21 * x + 0.2 * z) + Math.sin(0.25 * y - 0.15 * z) + Math.sin(0.13 * (x + y));
      return 200 + 5000 * Math.exp(-square(field / 0.35));
    };
  }

  /** Six points in a grid, each twice as bright as the last, on a faint glow. */
  public static Specimen puncta() {
    return (x, y, z) -> {
      double sum = 20;
      for (int i = 0; i < 6; i++) {
        double distance =
            square(x - punctumX(i)) + square(y - punctumY(i)) + 2 * square(z - 7 - i % 2);
        sum += 30_000 * (1 << i) * Math.exp(-distance / 1.2);
      }
      return sum;
    };
  }

  public static int punctumX(int i) {
    return 10 + 18 * (i % 3);
  }

  public static int punctumY(int i) {
    return 14 + 22 * (i / 3);
  }

  public static Image truth(Specimen specimen) {
    return inFrame(world(specimen));
  }

  /** With photon noise, at a gain of 2. */
  public static Image observe(Specimen specimen, Psf psf, long seed) {
    Noise photons = new Noise.Photon(2, OFFSET);
    return inFrame(
        new Degrader(psf, Boundary.UNKNOWN, photons, seed).degrade(world(specimen), notice -> {}));
  }

  /** As if the lamp had had this brightness for each slice. */
  public static Image lit(Image stack, IntToDoubleFunction lamp) {
    Image lit = Image.copyOf(stack);
    for (int z = 0; z < stack.info().grid().depth(); z++) {
      float[] plane = lit.plane(0, z, 0);
      double brightness = lamp.applyAsDouble(z);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (OFFSET + brightness * (plane[i] - OFFSET));
      }
    }
    return lit;
  }

  /** After a least-squares gain and offset, with the truth's range as the peak. */
  public static double fittedPsnr(Image image, Image truth) {
    float[] x = Scenes.samples(image);
    float[] y = Scenes.samples(truth);
    SimpleRegression fit = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      fit.addData(x[i], y[i]);
    }
    DoubleSummaryStatistics range = Scenes.stream(truth).summaryStatistics();
    return 10 * Math.log10(square(range.getMax() - range.getMin()) / fit.getMeanSquareError());
  }

  private static Image world(Specimen specimen) {
    float[] samples = new float[WORLD.size()];
    for (int i = 0; i < samples.length; i++) {
      int x = i % WORLD.width() - SEEN.x();
      int y = i / WORLD.width() % WORLD.height() - SEEN.y();
      int z = i / WORLD.width() / WORLD.height() - SEEN.z();
      samples[i] = (float) (OFFSET + specimen.at(x, y, z));
    }
    return calibrated(WORLD, samples);
  }

  private static Image inFrame(Image world) {
    return calibrated(FRAME, world.read(0, 0, SEEN));
  }

  private static Image calibrated(Grid grid, float[] samples) {
    Image image =
        Image.blank(
            ImageInfo.of(grid).toBuilder().calibration(VOXEL).pixelDepthKnown(true).build());
    image.write(0, 0, Region.all(grid), samples);
    return image;
  }

  private static double square(double value) {
    return value * value;
  }
}
