package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.survey.Gaps;
import org.acutance.restore.internal.survey.Survey;

/**
 * A picture on the models' scale, the points and the background that explain it so far, and what
 * they leave. A change of a point updates the residual on its core, and {@link #refresh} the rest.
 */
final class Field {
  private static final int SINKING_ROUNDS = 10;

  /** No background is known better than this share of its own variation, however clean. */
  private static final double SKY_DOUBT = 0.01;

  /** A pixel says nothing of the noise if that is less than this share of its variance. */
  private static final double LEAST_SHARE_OF_NOISE = 0.6;

  final Shape shape;
  final Sky sky;
  final Box frame;
  final List<Spot> spots = new ArrayList<>();
  final double[] background;
  final double[] residual;

  /** What makes each pixel's noise as large as {@link #noise}; 0 where nothing was measured. */
  final double[] weights;

  /** The deviation of the noise at the mean level. */
  double noise;

  /** By how much the true background may depart from any smooth one. */
  double skyDoubt;

  private final Blur blur;
  private Survey survey;
  private final double[] data;

  /** By pixel, the variance of what the spline gets wrong in the points' images. */
  private final double[] modelErrors;

  private final BitSet missing = new BitSet();
  private final BitSet saturated = new BitSet();

  /**
   * Takes over the samples. There are no points yet.
   *
   * @param blur by the shape's coefficients
   */
  Field(Volume samples, Survey survey, Shape shape, Sky sky, Blur blur) {
    this.survey = survey;
    this.shape = shape;
    this.sky = sky;
    this.blur = blur;
    frame = Box.of(samples.grid());
    noise = Math.sqrt(survey.variance());
    data = samples.values();
    for (int i = 0; i < data.length; i++) {
      if (!Double.isFinite(data[i])) {
        missing.set(i);
      } else if (data[i] >= survey.saturation()) {
        saturated.set(i);
      }
    }
    if (!missing.isEmpty()) {
      Gaps.fill(samples);
    }
    Vectors.scale(1 / survey.scale(), data, data);
    background = valleys();
    skyDoubt = SKY_DOUBT * Math.sqrt(variance(background));
    residual = new double[data.length];
    Vectors.addScaled(data, -1, background, residual);
    weights = new double[data.length];
    modelErrors = new double[data.length];
    weigh(i -> Math.max(data[i], background[i]));
  }

  /** A background that has sunk to within the noise of the picture's valleys. */
  private double[] valleys() {
    double[] level = sky.smooth(data);
    for (int round = 1; round < SINKING_ROUNDS; round++) {
      for (int i = 0; i < level.length; i++) {
        level[i] = Math.min(data[i], level[i] + noise);
      }
      level = sky.smooth(level);
    }
    return level;
  }

  /** Works out the residual anew, with the points' wings, and the weights from the fitted light. */
  void refresh() {
    sort();
    Box scene = Box.of(blur.scene());
    double[] spread = new double[scene.size()];
    skyDoubt = SKY_DOUBT * Math.sqrt(variance(background));
    Arrays.fill(modelErrors, 0);
    for (Spot spot : spots) {
      Splat.quintic(spot.position, spot.flux, scene, spread);
      shape.error.add(spot, frame, modelErrors);
    }
    blur.apply(spread, residual);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = data[i] - background[i] - residual[i];
    }
    weigh(this::level);
  }

  private static double variance(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    return Math.max(0, Vectors.dot(values, values) / values.length - mean * mean);
  }

  /** Measures the noise again, in the residual. */
  void remeasure(boolean photon) {
    double[] measured = new double[data.length];
    double[] fitted = new double[data.length];
    for (int i = 0; i < data.length; i++) {
      double ofNoise = 1 - weights[i] * modelErrors[i] / (noise * noise);
      boolean telling = weights[i] > 0 && ofNoise > LEAST_SHARE_OF_NOISE;
      measured[i] = telling ? Math.sqrt(ofNoise) * residual[i] : Double.NaN;
      fitted[i] = level(i);
    }
    double skyLevel = Vectors.sum(background) / background.length;
    survey = survey.remeasured(new Volume(blur.frame(), measured), fitted, skyLevel, photon);
    noise = Math.sqrt(survey.variance());
    weigh(i -> fitted[i]);
  }

  Survey survey() {
    return survey;
  }

  private void weigh(IntToDoubleFunction level) {
    Arrays.setAll(weights, i -> weight(i, level.applyAsDouble(i)));
    missing.stream().forEach(i -> weights[i] = 0);
    saturated.stream().forEach(i -> weights[i] = 0);
  }

  /** The background beneath a point: that of its voxel, and its slope over the rest of the way. */
  double backgroundAt(Spot spot) {
    int[] voxel = spot.voxel();
    int pixel = frame.index(voxel[0], voxel[1], voxel[2]);
    double level = background[pixel];
    for (int axis = 0; axis < shape.axes; axis++) {
      double offset = spot.position[axis] - voxel[axis];
      int step = offset < 0 ? -1 : 1;
      if (voxel[axis] + step >= 0 && voxel[axis] + step < frame.side(axis)) {
        double next = background[pixel + step * frame.stride(axis)];
        level += Math.abs(offset) * (next - background[pixel]);
      }
    }
    return level;
  }

  /** The fitted light of a pixel. */
  double level(int pixel) {
    return data[pixel] - residual[pixel];
  }

  /** The weight that a measured pixel would have with this much light. */
  double weight(int pixel, double level) {
    return noise * noise / (survey.variance(level) + modelErrors[pixel]);
  }

  /** The weight of this much light, by its noise alone. */
  double weight(double level) {
    return noise * noise / survey.variance(level);
  }

  /** Half the weighted sum of the residual's squares. */
  double misfit() {
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += weights[i] * residual[i] * residual[i];
    }
    return sum / 2;
  }

  /** How much of the misfit is more than noise would leave. */
  double excess() {
    return misfit() - noise * noise * (data.length - missing.cardinality()) / 2;
  }

  /** The residual as far as it is known: a saturated pixel only says that it had no less light. */
  double[] knownResidual() {
    double[] known = residual.clone();
    missing.stream().forEach(i -> known[i] = 0);
    saturated.stream().forEach(i -> known[i] = Math.max(0, known[i]));
    return known;
  }

  /** The product of the residual with the image of a point at each pixel. */
  double[] matchedFilter() {
    double[] matched = new double[blur.columns()];
    blur.applyAdjoint(knownResidual(), matched);
    Box scene = Box.of(blur.scene());
    for (int axis = 0; axis < shape.axes; axis++) {
      QuinticSpline.sample(matched, scene.stride(axis), scene.side(axis));
    }
    return blur.crop(matched).values();
  }

  /** The skewness of the picture, less the background that is nearest to it. */
  double skewness() {
    double[] smooth = sky.smooth(data);
    double squares = Double.MIN_NORMAL;
    double cubes = 0;
    for (int i = 0; i < data.length; i++) {
      double detail = data[i] - smooth[i];
      squares += detail * detail;
      cubes += detail * detail * detail;
    }
    return cubes / squares / Math.sqrt(squares / data.length);
  }

  Spot spotAt(double[] position) {
    return new Spot(shape, frame, position);
  }

  void add(Spot spot, double flux) {
    spots.add(spot);
    setFlux(spot, flux);
  }

  /** A point with no flux stays among the {@link #spots} until the next {@link #sweep}. */
  void setFlux(Spot spot, double flux) {
    double gain = flux - spot.flux;
    spot.flux = flux;
    float[] image = spot.images[0];
    int[] pixels = spot.pixels;
    for (int i = 0; i < pixels.length; i++) {
      residual[pixels[i]] -= gain * image[i];
    }
  }

  /** Puts the points in reading order, in which neighbours lie together in memory too. */
  void sort() {
    spots.sort(Comparator.comparingDouble(spot -> spot.position[1]));
  }

  void sweep() {
    spots.removeIf(spot -> spot.flux == 0);
  }

  void addToBackground(double[] knots) {
    double[] change = sky.render(knots);
    Vectors.addScaled(background, 1, change, background);
    Vectors.addScaled(residual, -1, change, residual);
  }

  /** The given points, and those that lie close enough to them to be moved by them. */
  List<Spot> around(Collection<Spot> centres) {
    BitSet chosen = new BitSet();
    Neighbourhood neighbourhood = new Neighbourhood(spots, shape.core, frame);
    for (Spot centre : centres) {
      int[] voxel = centre.voxel();
      Box middle = new Box(voxel, new int[] {voxel[0] + 1, voxel[1] + 1, voxel[2] + 1});
      neighbourhood.forEach(middle, chosen::set);
    }
    return chosen.stream().mapToObj(spots::get).toList();
  }
}
