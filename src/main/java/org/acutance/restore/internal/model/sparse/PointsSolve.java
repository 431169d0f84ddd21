package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.FinalSolve;
import org.acutance.restore.internal.part.Tracker;

/**
 * One solve of the sparse model. Each round adds the points that the residual asks for, moves all
 * to their best places by GCNM, and drops those that are not worth their price.
 */
final class PointsSolve {
  /** The pixels of all cores may be this many times the frame's, which bounds the memory. */
  static final int MOST_OVERLAP = 8;

  /** The flux that a lone point needs by default, in deviations. */
  private static final double TO_STAY = 5.1;

  /** The evidence that earns a new point or a split its trial, as shares of that. */
  private static final double TO_ENTER = 0.65;

  private static final double TO_SPLIT = 0.5;

  /** While points are on their way, the l0 term has this share of its weight. */
  private static final double EARLY_PRICE = 0.3;

  private static final int MOST_ROUNDS = 12;
  private static final int MOST_STEPS = 10;
  private static final int MOST_PRUNINGS = 4;
  private static final int NEWTON_ITERATIONS = 4;
  private static final int INNER_ITERATIONS = 6;

  /** The search ends when a round gains less than these shares of all prices, or of the excess. */
  private static final double LEAST_GAIN_PER_POINT = 0.1;

  private static final double LEAST_SHARE_OF_EXCESS = 0.5;

  /** A point has come to rest after a step this short, in the PSF's widths. */
  private static final double AT_REST = 0.03;

  /** The same in the first round, whose points have most of their neighbours still to come. */
  private static final double ROUGHLY_AT_REST = 0.1;

  /** Damping above this can hold a close pair still where it should move. */
  private static final double HELD = 2e-3;

  private static final double CLOSE = 0.1;
  private static final double VERY_CLOSE = 0.5;

  /** The residuals that end a step and the final solve, in deviations of the noise. */
  private static final double STEP_ACCURACY = 0.02;

  private static final double FINAL_ACCURACY = 1e-4;

  private static final double SEARCH_SHARE_OF_TIME = 0.9;

  private final Field field;
  private final Settings settings;
  private final Tracker tracker;
  private final double mu2;
  private Mismatch mismatch = Mismatch.NONE;
  private double atRest = ROUGHLY_AT_REST;
  private int iterations;

  PointsSolve(Field field, Settings settings, Tracker tracker) {
    this.field = field;
    this.settings = settings;
    this.tracker = tracker;
    mu2 = settings.strength() * settings.mu2().orElse(0.0);
  }

  /** The search, and then the user's solver on all that it found. */
  Estimate.Ending run() {
    search();
    tracker.finished("search for points", "gcnm", iterations);
    field.refresh();
    PointsFit fit = PointsFit.ofAll(field, mu2);
    FinalSolve solve =
        new FinalSolve(
            settings, tolerance(FINAL_ACCURACY, fit), tracker.between(SEARCH_SHARE_OF_TIME, 1));
    Result result = solve.run(fit.problem(mu0()), fit.start(), SolverOptions.defaults());
    fit.apply(result.x());
    field.refresh();
    return solve.ending(result);
  }

  Mismatch mismatch() {
    return mismatch;
  }

  private void search() {
    settle(field.around(addPeaks()));
    for (int round = 1; round < MOST_ROUNDS; round++) {
      tracker.reached(SEARCH_SHARE_OF_TIME * round / (round + 2));
      refresh();
      double before = objective();
      List<Spot> restless = stepAll();
      settle(field.around(split(round == 1)));
      restless.addAll(addPeaks());
      settle(field.around(restless));
      atRest = AT_REST;
      if (Math.abs(before - objective()) < leastGain()) {
        break;
      }
    }
    refresh();
    settle(field.around(stepAll()));
  }

  private double objective() {
    return field.misfit() + mu0() * field.spots.size();
  }

  /** What a round must gain for another to follow. More is asked of a picture that fits badly. */
  private double leastGain() {
    return Math.max(
        mu0() * (1 + LEAST_GAIN_PER_POINT * field.spots.size()),
        LEAST_SHARE_OF_EXCESS * field.excess());
  }

  private void refresh() {
    field.refresh();
    if (settings.noise().isEmpty()) {
      field.remeasure(settings.photonNoise());
    }
  }

  /** One step of all points and the background. Returns the places that are still astir. */
  private List<Spot> stepAll() {
    PointsFit fit = PointsFit.ofAll(field, mu2);
    List<Spot> restless = step(fit);
    restless.addAll(prune(fit.gram()));
    return restless;
  }

  /** Splits the points that look double, and returns the halves. */
  private List<Spot> split(boolean first) {
    List<Split> splits = field.spots.stream().map(spot -> new Split(field, spot)).toList();
    if (first) {
      mismatch = Mismatch.of(splits);
    }
    List<Spot> halves = new ArrayList<>();
    int room = room();
    for (Split split : splits) {
      double asked = Math.hypot(TO_SPLIT * worthIt(), doubt() * split.brightness);
      if (split.evidence > asked && room-- > 0) {
        halves.addAll(split.carryOut());
      }
    }
    field.sweep();
    return halves;
  }

  private List<Spot> addPeaks() {
    List<Spot> added = Peaks.add(field, TO_ENTER * worthIt(), room());
    field.sort();
    return added;
  }

  /** The flux of a lone point that is just worth its price, in deviations. */
  private double worthIt() {
    return Math.sqrt(2 * mu0()) / field.noise;
  }

  private double doubt() {
    return mismatch.doubt(field.shape);
  }

  /** How many more points there may be. */
  private int room() {
    long pixels = (long) MOST_OVERLAP * field.frame.size();
    return (int) (pixels / Math.min(field.shape.core.size(), field.frame.size()))
        - field.spots.size();
  }

  /** Lets some points come to rest, and prunes them, while all else is held still. */
  private void settle(List<Spot> disturbed) {
    List<Spot> judged = disturbed;
    for (int pruning = 0; pruning < MOST_PRUNINGS && !judged.isEmpty(); pruning++) {
      List<Spot> moving = judged;
      for (int step = 0; step < MOST_STEPS && !moving.isEmpty(); step++) {
        moving = alive(step(PointsFit.ofSome(field, moving, mu2)));
      }
      judged = field.around(prune(new Gram(field, alive(judged))));
    }
  }

  private List<Spot> prune(Gram gram) {
    return new Pruning(field, gram, mu0(), doubt()).run();
  }

  /** Solves a fit and moves its points. Returns those not yet at rest, with their neighbours. */
  private List<Spot> step(PointsFit fit) {
    SolverOptions options =
        SolverOptions.defaults()
            .withTolerance(tolerance(STEP_ACCURACY, fit))
            .withMaxIterations(NEWTON_ITERATIONS)
            .withMaxInnerIterations(INNER_ITERATIONS)
            .withCancellation(tracker.monitor()::isCancelled);
    Result result = Solvers.gcnm().solve(fit.problem(EARLY_PRICE * mu0()), fit.start(), options);
    iterations += result.iterations();
    Gram gram = fit.gram();
    double[] dampings = gram.spots.stream().mapToDouble(spot -> spot.damping).toArray();
    double[] moves = fit.apply(result.x());
    BitSet restless = new BitSet();
    for (int point = 0; point < moves.length; point++) {
      List<Gram.Link> links = gram.neighbours(point);
      boolean paired = !links.isEmpty() && links.get(0).closeness() > VERY_CLOSE;
      boolean held = paired && dampings[point] > HELD && doubt() < AT_REST;
      if (held || moves[point] > Math.max(atRest, doubt())) {
        restless.set(point);
        for (Gram.Link link : links) {
          if (link.closeness() > CLOSE) {
            restless.set(link.beside(point));
          }
        }
      }
    }
    return restless.stream()
        .mapToObj(gram.spots::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** By default a point must stand out from the noise, and from what the background misses. */
  private double mu0() {
    double asked = Math.hypot(TO_STAY * field.noise, field.skyDoubt / field.shape.norm);
    return settings.strength() * settings.mu0().orElse(asked * asked / 2);
  }

  private double tolerance(double accuracy, PointsFit fit) {
    return accuracy * field.noise * Math.sqrt(fit.dimension()) / fit.lipschitz();
  }

  private static List<Spot> alive(List<Spot> spots) {
    return spots.stream().filter(spot -> spot.flux > 0).toList();
  }
}
