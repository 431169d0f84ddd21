package org.acutance.restore.internal.model.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.Stars;
import org.acutance.restore.internal.model.ObjectiveChecks;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The problem of some points, against the formula of a tilted bell and against dense algebra. */
class PointsFitTest {
  private static final Grid KERNEL = new Grid(21, 19, 1);
  private static final Grid FRAME = new Grid(30, 26, 1);
  private static final Shape SHAPE = new Shape(kernel());

  private static double bell(double x, double y) {
    return Math.exp(-(x * x + 0.6 * x * y + 1.3 * y * y) / 6) / 17;
  }

  private static Volume kernel() {
    double[] samples = new double[KERNEL.size()];
    for (int i = 0; i < samples.length; i++) {
      int row = i / KERNEL.width();
      samples[i] = bell(i % KERNEL.width() - 10, row - 9);
    }
    return new Volume(KERNEL, samples);
  }

  @Property(tries = 30, seed = "1")
  void pointsImageAndSlopesFollowTheFormula(@ForAll long seed) {
    double[] at = new Random(seed).doubles(2, -1, 26).toArray();
    Spot spot = new Spot(SHAPE, Box.of(FRAME), at);
    double step = 1e-4;
    for (int i = 0; i < spot.box.size(); i++) {
      int[] pixel = spot.box.voxel(i);
      double x = pixel[0] - at[0];
      double y = pixel[1] - at[1];
      double byX = (bell(x - step, y) - bell(x + step, y)) / (2 * step);
      double byY = (bell(x, y - step) - bell(x, y + step)) / (2 * step);
      assertThat((double) spot.images[0][i]).isCloseTo(bell(x, y), within(2e-5));
      assertThat((double) spot.images[1][i]).isCloseTo(byX, within(5e-5));
      assertThat((double) spot.images[2][i]).isCloseTo(byY, within(5e-5));
    }
  }

  @Property(tries = 10, seed = "2")
  void gradientHessianAndBoundAgree(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectiveChecks.check(PointsFit.ofAll(field(random, 6), 0.01), random);
  }

  @Property(tries = 10, seed = "3")
  void shortStepChangesTheTrueMisfitAsForeseen(@ForAll long seed) {
    Random random = new Random(seed);
    Field field = field(random, 6);
    PointsFit fit = PointsFit.ofAll(field, 0);
    double[] x = fit.start().clone();
    double[] gradient = new double[x.length];
    fit.evaluate(x, gradient);
    for (int i = 0; i < x.length; i++) {
      x[i] -= Math.signum(gradient[i]) * field.noise * random.nextDouble(0.03, 0.06);
    }
    double before = field.misfit();
    double foreseen = fit.evaluate(x, new double[x.length]) - before;
    fit.apply(x);
    assertThat((field.misfit() - before) / foreseen).isCloseTo(1, within(2e-3));
  }

  @Property(tries = 10, seed = "4")
  void deviationsOfAClosePairAreThoseOfTheDenseInverse(@ForAll long seed) {
    Random random = new Random(seed);
    Field field = field(random, 0);
    field.add(field.spotAt(random.doubles(2, 10, 11).toArray()), 5);
    field.add(field.spotAt(random.doubles(2, 12, 13).toArray()), 5);
    RealMatrix columns = MatrixUtils.createRealMatrix(FRAME.size(), 6);
    for (int column = 0; column < 6; column++) {
      Spot spot = field.spots.get(column / 3);
      int[] pixels = spot.box.indicesIn(field.frame);
      for (int i = 0; i < pixels.length; i++) {
        double value = Math.sqrt(field.weights[pixels[i]]) * spot.images[column % 3][i];
        columns.setEntry(pixels[i], column, value);
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(columns.transpose().multiply(columns));
    Gram gram = new Gram(field, field.spots);
    for (int column = 0; column < 6; column++) {
      double stated = new Covariance(gram, column / 3).deviation(column % 3) / gram.lengths[column];
      assertThat(stated / Math.sqrt(inverse.getEntry(column, column))).isCloseTo(1, within(0.01));
    }
  }

  /** A picture with photon noise, and some points that do not explain it. */
  private static Field field(Random random, int points) {
    Noise noise = new Noise.Photon(2, 100);
    Image image = Stars.scattered(FRAME, 1.6, 5, 2000, random.nextLong()).observe(noise, 1);
    Survey survey =
        Survey.of(
            image,
            new Part(0, 0, Region.all(FRAME)),
            kernel(),
            Settings.defaults().withNoise(noise),
            Tracker.of(Monitor.SILENT));
    Volume samples = Volume.zeros(FRAME);
    float[] pixels = image.plane(0, 0, 0);
    for (int i = 0; i < pixels.length; i++) {
      samples.values()[i] = pixels[i];
    }
    Sky sky = new Sky(Box.of(FRAME), SHAPE.widths);
    Blur blur = Blur.of(SHAPE.coefficients, FRAME, Boundary.UNKNOWN);
    Field field = new Field(samples, survey, SHAPE, sky, blur);
    for (int i = 0; i < points; i++) {
      field.add(field.spotAt(random.doubles(2, 0, 25).toArray()), 5);
    }
    field.refresh();
    return field;
  }
}
