package org.acutance.optim.internal.regression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Vectors;

/**
 * A parabola minimized over a subset of its coordinates, with what adding, dropping or swapping one
 * would gain after an exact refit. It is Goodnight's sweep operator ("A Tutorial on the SWEEP
 * Operator"), keeping only the rows of the members.
 */
final class Tableau {
  static final int NONE = -1;

  /** A column that the members explain to all but this share cannot join them. */
  private static final double DEPENDENT = 1e-11;

  /** A step to a neighbouring subset, and its change of the parabola plus the prices. */
  record Move(int out, int in, double change) {}

  /**
   * What the members cost.
   *
   * @param features how many coordinates may come and go; any other is always a member
   */
  record Rules(int features, double price, int limit, boolean nonnegative) {}

  private final Rules rules;
  private final IntFunction<double[]> hessian;
  private final double[] firstDiagonal;

  /** Outside, the curvature that the members leave; inside, minus the inverse's diagonal. */
  private final double[] diagonal;

  /** Outside, minus the slope; inside, the coefficient. */
  private final double[] pulls;

  private final Map<Integer, double[]> rows = new TreeMap<>();
  private final BitSet members = new BitSet();
  private int barred = NONE;
  private double value;

  /** The parabola x'Hx / 2 - pulls'x with no members, where H is given by its columns. */
  Tableau(Rules rules, IntFunction<double[]> hessian, double[] diagonal, double[] pulls) {
    this.rules = rules;
    this.hessian = hessian;
    firstDiagonal = diagonal;
    this.diagonal = diagonal.clone();
    this.pulls = pulls.clone();
  }

  Tableau copy() {
    Tableau copy = new Tableau(rules, hessian, firstDiagonal, pulls);
    Vectors.copy(diagonal, copy.diagonal);
    rows.forEach((j, row) -> copy.rows.put(j, row.clone()));
    copy.members.or(members);
    copy.value = value;
    return copy;
  }

  /** The members that may leave. */
  IntStream chosen() {
    return members.stream().filter(j -> j < rules.features());
  }

  /** The least value over the members, plus their prices. */
  double value() {
    return value + rules.price() * size();
  }

  double[] minimizer() {
    double[] x = new double[pulls.length];
    members.stream().forEach(j -> x[j] = pulls[j]);
    return x;
  }

  /** Makes a coordinate a member, unless it depends on the others. */
  void admit(int j) {
    if (!(diagonal[j] > DEPENDENT * firstDiagonal[j])) {
      return;
    }
    double[] column = hessian.apply(j);
    double[] row = column.clone();
    rows.forEach((member, its) -> Vectors.addScaled(row, -column[member], its, row));
    rows.forEach((member, its) -> row[member] = its[j]);
    sweep(j, row, 1);
    rows.put(j, row);
    members.set(j);
  }

  Tableau make(Move move) {
    if (move.out() != NONE) {
      members.clear(move.out());
      sweep(move.out(), Objects.requireNonNull(rows.remove(move.out())), -1);
    }
    if (move.in() != NONE) {
      admit(move.in());
    }
    return this;
  }

  /** Makes the best move, and again, until none gains this much or so many are made. */
  Tableau descend(int moves, double leastGain) {
    while (size() > rules.limit()) {
      make(bestDrops(1).get(0));
    }
    for (int made = 0; made < moves; made++) {
      Predicate<Move> gains = move -> move.change() < -leastGain;
      Optional<Move> best =
          bestSteps(1).stream()
              .filter(gains)
              .findFirst()
              .or(() -> bestSwaps(1).stream().filter(gains).findFirst());
      if (best.isEmpty()) {
        break;
      }
      make(best.get());
    }
    return this;
  }

  /** Adds so many of the best coordinates at any price, in case they only gain together. */
  Tableau overshoot(int count) {
    for (int added = 0; added < count; added++) {
      Shortlist best = new Shortlist(1);
      offerAdditions(best);
      best.moves.forEach(this::make);
    }
    return this;
  }

  /** Drops a member for good, so that a descent must find another way. */
  Tableau bar(Move drop) {
    barred = drop.out();
    return make(drop);
  }

  List<Move> bestDrops(int count) {
    Shortlist best = new Shortlist(count);
    chosen().forEach(j -> best.offer(j, NONE, lossOfDropping(j) - rules.price()));
    return best.moves;
  }

  /** The best additions and drops. */
  List<Move> bestSteps(int count) {
    Shortlist best = new Shortlist(count);
    best.moves.addAll(bestDrops(count));
    if (size() < rules.limit()) {
      offerAdditions(best);
    }
    return best.moves;
  }

  List<Move> bestSwaps(int count) {
    Shortlist best = new Shortlist(count);
    chosen().forEach(out -> offerSwaps(out, Objects.requireNonNull(rows.get(out)), best));
    return best.moves;
  }

  private void offerAdditions(Shortlist best) {
    for (int j = 0; j < rules.features(); j++) {
      if (mayEnter(j, pulls[j], diagonal[j])) {
        best.offer(NONE, j, rules.price() - pulls[j] * pulls[j] / (2 * diagonal[j]));
      }
    }
  }

  private void offerSwaps(int out, double[] row, Shortlist best) {
    double loss = lossOfDropping(out);
    double inverse = 1 / diagonal[out];
    for (int j = 0; j < rules.features(); j++) {
      double curvature = diagonal[j] - row[j] * row[j] * inverse;
      double pull = pulls[j] - row[j] * pulls[out] * inverse;
      if (mayEnter(j, pull, curvature)) {
        best.offer(out, j, loss - pull * pull / (2 * curvature));
      }
    }
  }

  private boolean mayEnter(int j, double pull, double curvature) {
    return curvature > DEPENDENT * firstDiagonal[j]
        && (pull > 0 || (pull < 0 && !rules.nonnegative()))
        && j != barred
        && !members.get(j);
  }

  private double lossOfDropping(int j) {
    return -pulls[j] * pulls[j] / (2 * diagonal[j]);
  }

  private int size() {
    return members.get(0, rules.features()).cardinality();
  }

  /** Pivots on k, whose row is not among the others, inwards with sign 1 or outwards with -1. */
  private void sweep(int k, double[] row, int sign) {
    double pivot = diagonal[k];
    double step = pulls[k] / pivot;
    value -= pulls[k] * step / 2;
    rows.forEach(
        (member, its) -> {
          double factor = row[member] / pivot;
          Vectors.addScaled(its, -factor, row, its);
          its[k] = sign * factor;
        });
    for (int j = 0; j < row.length; j++) {
      pulls[j] -= row[j] * step;
      diagonal[j] -= row[j] * row[j] / pivot;
      row[j] /= pivot;
    }
    pulls[k] = sign * step;
    diagonal[k] = -1 / pivot;
    row[k] = -1 / pivot;
  }

  /** The few best moves, in order. */
  private static final class Shortlist {
    private final int length;
    private final List<Move> moves = new ArrayList<>();

    Shortlist(int length) {
      this.length = length;
    }

    void offer(int out, int in, double change) {
      int place = moves.size();
      while (place > 0 && change < moves.get(place - 1).change()) {
        place--;
      }
      if (place < length) {
        moves.add(place, new Move(out, in, change));
        moves.subList(Math.min(length, moves.size()), moves.size()).clear();
      }
    }
  }
}
