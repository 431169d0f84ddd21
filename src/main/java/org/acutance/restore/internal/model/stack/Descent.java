package org.acutance.restore.internal.model.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Floats;
import org.acutance.imaging.internal.Planes;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.part.Tracker;

/**
 * Nesterov's projected gradient method on an {@link Objective}, from a flat scene. A voxel's step
 * grows with its value, as Richardson-Lucy's does, and it never goes below the floor. The weights
 * follow the scene after each round.
 */
final class Descent {
  static final String METHOD = "scaled projected gradient";

  private static final int ROUND = 5;

  /** The first iterations change the scene so much that each gets new weights. */
  private static final int OPENING = 3;

  /** By now the scene has its shape, and tells of its floor and its roughness. */
  private static final int SHAPED = 15;

  private static final int LEAST_ITERATIONS = 25;

  /** It ends when a round changes the picture by this share of its deviation, ... */
  private static final double SETTLED = 0.045;

  /**
   * ... or up to this many times more, if the PSF does not explain the data: then it would ring.
   */
  private static final double MOST_HASTE = 2.5;

  private static final int HASTE_POWER = 3;

  /** The least value, as a share of the typical one. From zero a voxel could never rise. */
  private static final float LEAST_VALUE = 1e-4f;

  private final Objective objective;
  private final Misfit misfit;
  private final Floor floor;
  private final Region frame;
  private final Planes ahead;
  private final Planes gradient;
  private final Planes lastRound;
  private final float noise;
  private final List<Progress> trace = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private Planes scene;
  private Planes previous;
  private float typical;

  Descent(Objective objective, Floor floor, float meanVariance) {
    this.objective = objective;
    this.floor = floor;
    misfit = objective.misfit;
    frame = objective.blur.layout.frame();
    noise = (float) Math.sqrt(meanVariance);
    Grid grid = objective.blur.layout.scene();
    scene = new Planes(grid);
    previous = new Planes(grid);
    ahead = new Planes(grid);
    gradient = new Planes(grid);
    lastRound = new Planes(frame.grid());
  }

  /** The heights of the blobs above the floor. */
  Planes scene() {
    return scene;
  }

  /** A grid like the scene's that is free for other use once the descent has ended. */
  Planes spare() {
    return gradient;
  }

  /**
   * Runs until the picture has settled.
   *
   * @param mean the mean of the whole stack, which tiles share
   * @param looseness multiplies the change that counts as settled
   */
  Estimate.Ending run(float mean, double looseness, int limit, Tracker tracker) {
    float throughput = startFlat(mean);
    double reached = 0;
    for (int done = 0; ; ) {
      if (done == SHAPED) {
        raiseFloor();
      }
      typical = Math.max(mean - misfit.floor, noise) / throughput;
      int count = Math.min(done < OPENING ? 1 : ROUND - done % ROUND, limit - done);
      double fit = round(done, count, tracker.between(reached, reached));
      done += count;
      double excess = Math.max(1, fit / (misfit.expectedValue() + Double.MIN_NORMAL));
      double tolerance = looseness * SETTLED * Math.min(MOST_HASTE, Math.pow(excess, HASTE_POWER));
      double change = change();
      double seconds = (System.nanoTime() - startNanos) * 1e-9;
      trace.add(new Progress(done, seconds, change, fit + objective.penalty()));
      boolean settled = done >= LEAST_ITERATIONS && change <= tolerance;
      if (settled || done == limit) {
        tracker.finished("descent", METHOD, done);
        return ending(settled ? Status.CONVERGED : Status.ITERATION_LIMIT, tolerance);
      }
      // The change falls about as the inverse of the count.
      double ofWork = Math.min(done / (double) LEAST_ITERATIONS, tolerance / change);
      reached = Math.max(reached, Math.min(0.99, done < SHAPED ? done / 50.0 : ofWork));
    }
  }

  /** Returns the share of a flat scene's light that reaches the frame. */
  private float startFlat(float mean) {
    scene.fill(1);
    misfit.predict(scene);
    Planes light = misfit.predicted;
    float throughput = (float) (light.sum(z -> Floats.sum(light.at(z))) / frame.grid().size());
    scene.fill(Math.max(mean - misfit.floor, noise) / throughput);
    previous.copyFrom(scene);
    return throughput;
  }

  /** Returns the misfit at the last point that was evaluated. */
  private double round(int done, int count, Tracker tracker) {
    for (int iteration = done; iteration < done + count; iteration++) {
      tracker.reached(0);
      Planes from = scene;
      Planes to = previous;
      float momentum = iteration / (iteration + 3f);
      ahead.forEach(z -> extrapolate(from.at(z), to.at(z), momentum, ahead.at(z)));
      misfit.predict(ahead);
      if (iteration == done) {
        objective.follow(ahead, typical, done >= SHAPED, gradient);
      }
      objective.gradient(ahead, gradient);
      ahead.forEach(z -> step(z, to.at(z)));
      scene = to;
      previous = from;
    }
    return misfit.value();
  }

  private static void extrapolate(float[] now, float[] before, float momentum, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(now[i] + momentum * (now[i] - before[i]), 0.1f * now[i]);
    }
  }

  private void step(int z, float[] out) {
    float[] x = ahead.at(z);
    float[] slope = gradient.at(z);
    float[] mass = objective.mass.at(z);
    float[] weights = objective.roughness.weights.at(z);
    float stiffness = objective.roughness.stiffness();
    float least = LEAST_VALUE * typical;
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(least, x[i] - slope[i] * x[i] / (mass[i] + stiffness * weights[i] * x[i]));
    }
  }

  private void raiseFloor() {
    float rise = floor.riseUnder(scene, frame, misfit.floor, gradient);
    misfit.floor += rise;
    // Voxels that the floor overtakes keep enough to grow from.
    float least = Math.min(rise, 0.05f * noise) + LEAST_VALUE * typical;
    for (Planes planes : List.of(scene, previous, lastRound)) {
      planes.forEach(
          z -> {
            float[] plane = planes.at(z);
            for (int i = 0; i < plane.length; i++) {
              plane[i] = Math.max(least, plane[i] - rise);
            }
          });
    }
  }

  /** How far the frame has moved since the last call, over its deviation and the noise's. */
  private double change() {
    double[] sums = new double[frame.grid().depth()];
    double[] squares = new double[sums.length];
    double moved =
        lastRound.sum(
            z -> {
              float[] last = lastRound.at(z);
              float[] now = scene.crop(frame, z, new float[last.length]);
              sums[z] = Floats.sum(now);
              squares[z] = Floats.dot(now, now);
              Floats.addScaled(last, -1, now, last);
              double distance = Floats.dot(last, last);
              System.arraycopy(now, 0, last, 0, last.length);
              return distance;
            });
    int count = frame.grid().size();
    double spread = Math.max(0, Vectors.sum(squares) - Math.pow(Vectors.sum(sums), 2) / count);
    return Math.sqrt(moved / (spread + (double) count * noise * noise));
  }

  private Estimate.Ending ending(Status status, double tolerance) {
    String rule =
        String.format(
            Locale.ROOT,
            "%d iterations changed the picture by less than %.1f%%",
            ROUND,
            100 * tolerance);
    double value = trace.get(trace.size() - 1).merit();
    return new Estimate.Ending(
        status, METHOD, rule, value, tolerance, scene.grid().size(), List.copyOf(trace));
  }
}
