package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Drops the points that are not worth their price. The prox of the l0 term drops a point only if it
 * is faint. Here its neighbours may also move and brighten to make up for it.
 */
final class Pruning {
  /** A point whose image is this like a neighbour's is merged with it, and not just dropped. */
  private static final double ALIKE = 0.5;

  /** Of points that are closer than this, only one goes at a time. */
  private static final double CLOSE = 0.1;

  /** A point that gains this many times mu0 needs no closer look at its noise. */
  private static final double CLEAR = 4;

  private final Field field;
  private final Gram gram;
  private final double mu0;
  private final double doubt;

  /**
   * Judges the points of a Gram matrix.
   *
   * @param doubt the share of a point's image that may be wrong, and so proves no neighbour
   */
  Pruning(Field field, Gram gram, double mu0, double doubt) {
    this.field = field;
    this.gram = gram;
    this.mu0 = mu0;
    this.doubt = doubt;
  }

  /** Returns the points that went. */
  List<Spot> run() {
    double[] worth = new double[gram.spots.size()];
    Arrays.setAll(worth, point -> gain(point) / price(point));
    List<Integer> doomed =
        IntStream.range(0, worth.length)
            .filter(point -> !(worth[point] > 1))
            .boxed()
            .sorted(Comparator.comparingDouble(point -> worth[point]))
            .toList();
    BitSet spared = new BitSet();
    List<Spot> gone = new ArrayList<>();
    for (int point : doomed) {
      if (!spared.get(point)) {
        gone.add(gram.spots.get(point));
        remove(point);
        for (Gram.Link link : gram.neighbours(point)) {
          if (link.closeness() > CLOSE) {
            spared.set(link.beside(point));
          }
        }
      }
    }
    field.sweep();
    return gone;
  }

  private double price(int point) {
    double price = Math.max(mu0, Double.MIN_NORMAL);
    for (Gram.Link link : gram.neighbours(point)) {
      double error = doubt * gram.strength(link.beside(point));
      price += Math.max(0, link.closeness()) * error * error / 2;
    }
    return price;
  }

  /** How much the misfit would rise without a point. */
  private double gain(int point) {
    Spot spot = gram.spots.get(point);
    double alone = gram.strength(point) * gram.strength(point) / 2;
    List<Gram.Link> links = gram.neighbours(point);
    double share = links.isEmpty() ? 1 : new Covariance(gram, point).ownShare();
    double gain = alone * share;
    if (!links.isEmpty()) {
      // The neighbour would meet this point at their centroid, which no linear model foresees.
      Gram.Link closest = links.get(0);
      double pair = spot.flux + gram.spots.get(closest.beside(point)).flux;
      double left = 1 - Math.max(0, closest.closeness()) * spot.flux / pair;
      gain *= left * left;
    }
    return gain > CLEAR * mu0 ? gain : gain * (1 + share * (photonCredit(spot) - 1));
  }

  /**
   * Without a point its pixels would be less noisy too. Poisson's deviance counts that, and is
   * close to the squares weighted at a third of the point's light.
   */
  private double photonCredit(Spot spot) {
    int[] pixels = spot.pixels;
    double with = Double.MIN_NORMAL;
    double without = 0;
    for (int i = 0; i < pixels.length; i++) {
      double value = spot.images[0][i];
      if (field.weights[pixels[i]] > 0) {
        with += value * value * field.weights[pixels[i]];
        without +=
            value
                * value
                * field.weight(pixels[i], field.level(pixels[i]) - 2 * spot.flux * value / 3);
      }
    }
    return without / with;
  }

  private void remove(int point) {
    Spot spot = gram.spots.get(point);
    List<Gram.Link> links = gram.neighbours(point);
    if (!links.isEmpty() && links.get(0).closeness() > ALIKE) {
      Spot other = gram.spots.get(links.get(0).beside(point));
      if (other.flux > 0) {
        double flux = spot.flux + other.flux;
        double[] centroid = new double[spot.position.length];
        Arrays.setAll(
            centroid, a -> (spot.flux * spot.position[a] + other.flux * other.position[a]) / flux);
        field.add(field.spotAt(centroid), flux);
        field.setFlux(other, 0);
      }
    }
    field.setFlux(spot, 0);
  }
}
