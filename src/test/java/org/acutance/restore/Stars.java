package org.acutance.restore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.restore.internal.degrade.Degrader;

/** Points between pixels on a hazy sky. Their images come from a formula, not from a spline. */
public record Stars(Grid grid, double sigma, List<Star> all) {
  /** A star is so many times longer along z. */
  private static final double STRETCH = 1.5;

  public record Star(double x, double y, double z, double flux) {
    public double distance(Point point) {
      return Math.hypot(Math.hypot(x - point.x(), y - point.y()), z - point.z());
    }
  }

  /** Anywhere in the grid, with fluxes from the faintest to five times that. */
  public static Stars scattered(Grid grid, double sigma, int count, double faintest, long seed) {
    Random random = new Random(seed);
    List<Star> all = new ArrayList<>();
    while (all.size() < count) {
      all.add(
          new Star(
              random.nextDouble() * (grid.width() - 1),
              random.nextDouble() * (grid.height() - 1),
              random.nextDouble() * (grid.depth() - 1),
              faintest * Math.pow(5, random.nextDouble())));
    }
    return new Stars(grid, sigma, all);
  }

  /** One near each corner of the squares of this side, halfway through the depth. */
  public static Stars apart(Grid grid, double sigma, int side, double faintest, long seed) {
    Random random = new Random(seed);
    List<Star> all = new ArrayList<>();
    for (int y = side; y < grid.height() - 2; y += side) {
      for (int x = side; x < grid.width() - 2; x += side) {
        all.add(
            new Star(
                x - random.nextDouble(),
                y - random.nextDouble(),
                (grid.depth() - 1) * random.nextDouble(0.4, 0.6),
                faintest * Math.pow(5, random.nextDouble())));
      }
    }
    return new Stars(grid, sigma, all);
  }

  public double sky(double x, double y) {
    return 140 + 15 * Math.sin(x / 40 + 1) * Math.cos(y / 55);
  }

  /** The image of a star, as a measured PSF. */
  public Psf psf() {
    int reach = (int) (5 * sigma);
    int depth = grid.depth() > 1 ? (int) (STRETCH * reach) : 0;
    Grid box = new Grid(2 * reach + 1, 2 * reach + 1, 2 * depth + 1);
    float[] samples = new float[box.size()];
    draw(new Star(reach, reach, depth, 1), box, samples);
    return Psfs.measured(Image.of(box, samples));
  }

  public Image observe(Noise noise, long seed) {
    float[] samples = new float[grid.size()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) sky(i % grid.width(), i / grid.width() % grid.height());
    }
    all.forEach(star -> draw(star, grid, samples));
    Psf none = Psfs.measured(Image.of(new Grid(1, 1, 1), new float[] {1}));
    return new Degrader(none, Boundary.PERIODIC, noise, seed)
        .degrade(Image.of(grid, samples), notice -> {});
  }

  /** The Jaccard index, when each star in turn takes the nearest free point within a pixel. */
  public double jaccard(List<Point> points) {
    List<Point> free = new ArrayList<>(points);
    for (Star star : all) {
      free.stream()
          .filter(point -> star.distance(point) < 1)
          .min(Comparator.comparingDouble(star::distance))
          .ifPresent(free::remove);
    }
    return (double) (points.size() - free.size()) / (all.size() + free.size());
  }

  public Star nearest(Point point) {
    return all.stream().min(Comparator.comparingDouble(star -> star.distance(point))).orElseThrow();
  }

  private void draw(Star star, Grid box, float[] samples) {
    double[] alongX = bell(star.x, sigma, box.width());
    double[] alongY = bell(star.y, sigma, box.height());
    double[] alongZ =
        box.depth() > 1 ? bell(star.z, STRETCH * sigma, box.depth()) : new double[] {1};
    for (int row = 0; row < box.height() * box.depth(); row++) {
      double light = star.flux * alongY[row % box.height()] * alongZ[row / box.height()];
      for (int x = 0; x < box.width() && light > 1e-12 * star.flux; x++) {
        samples[row * box.width() + x] += (float) (light * alongX[x]);
      }
    }
  }

  private static double[] bell(double centre, double sigma, int length) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      double t = (i - centre) / sigma;
      values[i] = Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI) / sigma;
    }
    return values;
  }
}
