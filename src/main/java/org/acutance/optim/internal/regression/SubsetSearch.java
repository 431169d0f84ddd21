package org.acutance.optim.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.function.StudentLoss;
import org.acutance.optim.internal.newton.Budget;

/**
 * Chooses the features of an l0 regression by local search, after Hazimeh and Mazumder, "Fast Best
 * Subset Selection: Coordinate Descent and Local Combinatorial Optimization Algorithms". A critical
 * point alone is a weak promise when features are correlated.
 *
 * <p>A {@link Tableau} of the loss's parabola proposes subsets, and a refit on the loss itself
 * judges them.
 */
public final class SubsetSearch {
  /** Moves cost the square of the subset's size, so above this {@link Stepwise} takes over. */
  private static final int LARGEST = 300;

  /** The entries that a tableau may hold, which decide how many features compete in a round. */
  private static final int TABLEAU_ENTRIES = 4_000_000;

  private static final int LEAST_RIVALS = 1000;
  private static final int STRIDE = 50;
  private static final int SHORTLIST = 8;
  private static final List<Integer> OVERSHOOTS = List.of(2, 4, 8, 16);
  private static final double LEAST_GAIN = 1e-10;

  private final Objective free;
  private final int limit;
  private final Budget budget;
  private final SolverOptions refits;

  /** Columns of the parabola's matrix, for as long as it and the rivals stay the same. */
  private final Map<Integer, double[]> columns = new HashMap<>();

  private double price;

  /** A search on an objective with no l0 or l1 penalty, for at most so many features. */
  public SubsetSearch(Objective free, int limit, Budget budget) {
    this.free = free;
    this.limit = limit;
    this.budget = budget;
    refits =
        SolverOptions.defaults()
            .withTolerance(1e-8)
            .withMaxIterations(30)
            .withCancellation(budget::isInterrupted);
  }

  /** The best point found from this start, when each feature has this price. */
  public double[] from(double[] start, double featurePrice) {
    price = featurePrice;
    double[] direct = descend(start);
    if (!(free.model().loss instanceof StudentLoss loss)) {
      return direct;
    }
    // Far from the fit every row looks like an outlier, so the loss starts wide and narrows.
    double[] z = start;
    double curvature = 0;
    for (StudentLoss wide = loss.widenedFor(free.predictions(z));
        wide.maxCurvature() > 2 * curvature && wide.maxCurvature() < loss.maxCurvature();
        wide = loss.widenedFor(free.predictions(z))) {
      curvature = wide.maxCurvature();
      SubsetSearch stage = new SubsetSearch(free.with(wide), limit, budget);
      stage.price = price;
      z = stage.descend(z);
    }
    double[] narrowed = curvature > 0 ? descend(z) : direct;
    return cost(narrowed) < cost(direct) ? narrowed : direct;
  }

  /** Whether a search for priced features gave up on a subset as large as this point's. */
  public boolean isTooLarge(double[] z) {
    return limit == Integer.MAX_VALUE && size(z) > LARGEST;
  }

  private double[] descend(double[] start) {
    double[] z = refit(start);
    Set<BitSet> tried = new HashSet<>();
    while (!isTooLarge(z) && !budget.isInterrupted()) {
      Optional<double[]> better = improve(z, tried);
      if (better.isEmpty()) {
        break;
      }
      z = better.get();
    }
    return z;
  }

  private Optional<double[]> improve(double[] z, Set<BitSet> tried) {
    int[] rivals = rivals(z);
    Tableau here = tableau(free.on(rivals), Vectors.gather(z, rivals), rivals.length == z.length);
    double cost = cost(z);
    double leastGain = Double.isFinite(cost) ? LEAST_GAIN * (cost + 1e-4) : 0;
    boolean exact =
        free.model().isQuadratic() && !free.penalty().isNonnegative() && size(z) <= limit;
    tried.add(support(z));
    for (UnaryOperator<Tableau> proposal : proposals(here, size(z), leastGain, exact)) {
      Tableau there = proposal.apply(here.copy());
      double[] guess = Vectors.scatter(there.minimizer(), rivals, z.length);
      // Columns that depend on the others never joined the tableau, and leaving them out gains too.
      double promise = here.value() - there.value() + price * (size(z) - here.chosen().count());
      if ((!exact || promise > leastGain) && tried.add(support(guess))) {
        double[] fitted = refit(guess);
        if (cost(fitted) < cost - leastGain) {
          return Optional.of(fitted);
        }
      }
      if (budget.isInterrupted()) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * First the plain descent; then single moves that an inexact parabola may misjudge; then detours.
   */
  private List<UnaryOperator<Tableau>> proposals(
      Tableau here, int size, double leastGain, boolean exact) {
    List<UnaryOperator<Tableau>> proposals = new ArrayList<>();
    int stride = exact ? STRIDE + size : 1 + size / 2;
    proposals.add(t -> t.descend(stride, leastGain));
    if (!exact && size <= limit) {
      proposals.add(t -> t.descend(1 + stride / 4, leastGain));
      Stream.concat(here.bestSteps(SHORTLIST).stream(), here.bestSwaps(SHORTLIST).stream())
          .forEach(move -> proposals.add(t -> t.make(move)));
    }
    OVERSHOOTS.forEach(count -> proposals.add(t -> t.overshoot(count).descend(STRIDE, leastGain)));
    here.bestDrops(SHORTLIST)
        .forEach(drop -> proposals.add(t -> t.bar(drop).descend(STRIDE, leastGain)));
    return proposals;
  }

  /** The members, and as many as fit of the features that would gain most on their own. */
  private int[] rivals(double[] z) {
    int size = size(z);
    int room =
        2 * size
            + (free.model().isQuadratic() ? TABLEAU_ENTRIES / (2 * size + STRIDE) : LEAST_RIVALS);
    if (room >= z.length) {
      return free.columns(j -> true);
    }
    double[] gains = Problems.gradient(free.problem(), z);
    double[] curvatures = new Curvature(free, z).besideIntercept();
    Arrays.setAll(
        gains,
        j ->
            curvatures[j] > 0 && free.penalty().prox(j, -gains[j], 1) != 0
                ? gains[j] * gains[j] / (curvatures[j] + 2 * free.penalty().ridge(j))
                : 0);
    BitSet best = new BitSet();
    IntStream.range(0, z.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -gains[j]))
        .limit(room)
        .forEach(best::set);
    return free.columns(j -> z[j] != 0 || best.get(j));
  }

  private Tableau tableau(Objective part, double[] z, boolean whole) {
    ElasticPenalty penalty = part.penalty();
    Curvature curvature = new Curvature(part, z);
    Map<Integer, double[]> known = whole && part.model().isQuadratic() ? columns : new HashMap<>();
    IntFunction<double[]> hessian = j -> known.computeIfAbsent(j, curvature::column);
    double[] diagonal = new double[z.length];
    Arrays.setAll(diagonal, j -> curvature.diagonal(j) + 2 * penalty.ridge(j));
    int[] members = part.columns(j -> z[j] != 0);
    double[] pulls = Problems.gradient(part.problem(), z);
    Vectors.scale(-1, pulls, pulls);
    Arrays.stream(members).forEach(j -> Vectors.addScaled(pulls, z[j], hessian.apply(j), pulls));
    Tableau.Rules rules =
        new Tableau.Rules(penalty.features(), price, limit, penalty.isNonnegative());
    Tableau tableau = new Tableau(rules, hessian, diagonal, pulls);
    // The intercept comes last, and must join first.
    IntStream.range(0, members.length).forEach(k -> tableau.admit(members[members.length - 1 - k]));
    return tableau;
  }

  /** The minimizer over the features that the guess uses. */
  private double[] refit(double[] guess) {
    int[] members = free.columns(j -> guess[j] != 0);
    if (members.length == 0 || isTooLarge(guess)) {
      return guess;
    }
    Objective part = free.on(members);
    double[] start = Vectors.gather(guess, members);
    double[] zero = new double[members.length];
    boolean overshot = part.model().isConvex() && !(part.loss(start) <= part.loss(zero));
    Result result = Solvers.gcnm().solve(part.problem(), overshot ? zero : start, refits);
    return Vectors.scatter(result.x(), members, guess.length);
  }

  private double cost(double[] z) {
    return size(z) > limit
        ? Double.POSITIVE_INFINITY
        : free.loss(z) + Problems.penalty(free.problem(), z) + price * size(z);
  }

  private int size(double[] z) {
    return support(z).cardinality();
  }

  private BitSet support(double[] z) {
    BitSet support = new BitSet();
    IntStream.range(0, free.penalty().features()).filter(j -> z[j] != 0).forEach(support::set);
    return support;
  }
}
