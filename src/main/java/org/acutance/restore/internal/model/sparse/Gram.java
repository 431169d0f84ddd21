package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.List;
import org.acutance.linalg.internal.Vectors;

/**
 * J'WJ and J'Wr for some points, where J has the columns of each: its image, and the derivatives of
 * that by its position. Each column is scaled to length 1, so the entries are correlations. Only
 * points whose cores overlap are tied to each other.
 */
final class Gram {
  /** The least squared length of a column, as a share of the image's on pixels of weight 1. */
  private static final double LEAST_SQUARE = 1e-12;

  /** Points whose images are less alike than this are not tied, which halves the links. */
  private static final double LEAST_CLOSENESS = 2e-4;

  /** The products of the columns of one point, by row, with those of another. */
  static final class Link {
    final int one;
    final int other;
    final double[] block;

    Link(int one, int other, double[] block) {
      this.one = one;
      this.other = other;
      this.block = block;
    }

    /** The correlation of the two points' images. */
    double closeness() {
      return block[0];
    }

    int beside(int point) {
      return point == one ? other : one;
    }
  }

  final List<Spot> spots;

  /** The columns of one point. */
  final int order;

  /** What each column was divided by. */
  final double[] lengths;

  /** J'Wr. */
  final double[] pull;

  /** Each pair of overlapping points once, and each point with itself. */
  private final List<Link> links = new ArrayList<>();

  private final Link[] own;
  private final List<List<Link>> neighbours = new ArrayList<>();

  Gram(Field field, List<Spot> spots) {
    this.spots = spots;
    order = 1 + field.shape.axes;
    lengths = new double[order * spots.size()];
    pull = new double[lengths.length];
    own = new Link[spots.size()];
    double least = LEAST_SQUARE * field.shape.norm * field.shape.norm;
    Neighbourhood neighbourhood = new Neighbourhood(spots, field.shape.core, field.frame);
    for (int i = 0; i < own.length; i++) {
      int point = i;
      Spot spot = spots.get(i);
      float[][] weighted = weighted(field, spot);
      own[i] = new Link(i, i, ownProducts(spot, weighted));
      int[] pixels = spot.pixels;
      for (int a = 0; a < order; a++) {
        own[i].block[a * order + a] += least;
        lengths[i * order + a] = Math.sqrt(own[i].block[a * order + a]);
        pull[i * order + a] = dot(weighted[a], field.residual, pixels) / lengths[i * order + a];
      }
      keep(own[i]);
      neighbours.add(new ArrayList<>());
      neighbourhood.forEach(
          spot.box,
          other -> {
            if (other < point) {
              tie(point, weighted, other);
            }
          });
    }
    neighbours.forEach(list -> list.sort((a, b) -> Double.compare(b.closeness(), a.closeness())));
  }

  /** A point's columns times the weights. */
  static float[][] weighted(Field field, Spot spot) {
    int[] pixels = spot.pixels;
    float[] weights = new float[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      weights[i] = (float) field.weights[pixels[i]];
    }
    float[][] weighted = new float[spot.images.length][];
    for (int a = 0; a < weighted.length; a++) {
      float[] image = spot.images[a];
      float[] out = new float[pixels.length];
      for (int i = 0; i < out.length; i++) {
        out[i] = weights[i] * image[i];
      }
      weighted[a] = out;
    }
    return weighted;
  }

  /** The links of a point to the others, the closest first. */
  List<Link> neighbours(int point) {
    return neighbours.get(point);
  }

  /** How much the images of a point's neighbours are like its own, in sum. */
  double crowding(int point) {
    return neighbours(point).stream().mapToDouble(Link::closeness).sum();
  }

  /** A point's flux over the deviation that it would have alone, if the noise were 1. */
  double strength(int point) {
    return spots.get(point).flux * lengths[point * order];
  }

  /** Adds the product with v to {@code out}. Both may go on after the points' entries. */
  void addProduct(double[] v, double[] out) {
    if (order == 3) {
      addProductInPlane(v, out);
      return;
    }
    for (Link link : links) {
      int row = link.one * order;
      int column = link.other * order;
      double mirrored = row == column ? 0 : 1;
      for (int a = 0, entry = 0; a < order; a++) {
        double sum = 0;
        double factor = mirrored * v[row + a];
        for (int b = 0; b < order; b++, entry++) {
          sum += link.block[entry] * v[column + b];
          out[column + b] += link.block[entry] * factor;
        }
        out[row + a] += sum;
      }
    }
  }

  /** The same, written out: loops of three turns cost more than their sums. */
  private void addProductInPlane(double[] v, double[] out) {
    for (Link link : links) {
      int row = link.one * 3;
      int column = link.other * 3;
      double[] m = link.block;
      double flux = v[column];
      double x = v[column + 1];
      double y = v[column + 2];
      out[row] += m[0] * flux + m[1] * x + m[2] * y;
      out[row + 1] += m[3] * flux + m[4] * x + m[5] * y;
      out[row + 2] += m[6] * flux + m[7] * x + m[8] * y;
      if (row != column) {
        flux = v[row];
        x = v[row + 1];
        y = v[row + 2];
        out[column] += m[0] * flux + m[3] * x + m[6] * y;
        out[column + 1] += m[1] * flux + m[4] * x + m[7] * y;
        out[column + 2] += m[2] * flux + m[5] * x + m[8] * y;
      }
    }
  }

  /** Gershgorin's bound on the largest eigenvalue. */
  double bound() {
    double[] sums = new double[lengths.length];
    for (Link link : links) {
      for (int a = 0, entry = 0; a < order; a++) {
        for (int b = 0; b < order; b++, entry++) {
          double size = Math.abs(link.block[entry]);
          sums[link.one * order + a] += size;
          sums[link.other * order + b] += link.one == link.other ? 0 : size;
        }
      }
    }
    return Vectors.maxAbs(sums);
  }

  /** The rows and columns of a few points. */
  double[][] dense(List<Integer> members) {
    double[][] matrix = new double[members.size() * order][members.size() * order];
    for (int i = 0; i < members.size(); i++) {
      int point = members.get(i);
      place(own[point], matrix, i, i);
      for (Link link : neighbours(point)) {
        int j = link.one == point ? members.indexOf(link.other) : -1;
        if (j >= 0) {
          place(link, matrix, i, j);
        }
      }
    }
    return matrix;
  }

  private void place(Link link, double[][] matrix, int i, int j) {
    for (int a = 0, entry = 0; a < order; a++) {
      for (int b = 0; b < order; b++, entry++) {
        matrix[i * order + a][j * order + b] = link.block[entry];
        matrix[j * order + b][i * order + a] = link.block[entry];
      }
    }
  }

  private void keep(Link link) {
    for (int a = 0, entry = 0; a < order; a++) {
      for (int b = 0; b < order; b++, entry++) {
        link.block[entry] /= lengths[link.one * order + a] * lengths[link.other * order + b];
      }
    }
    links.add(link);
  }

  private double[] ownProducts(Spot spot, float[][] weighted) {
    double[] block = new double[order * order];
    for (int a = 0; a < order; a++) {
      for (int b = a; b < order; b++) {
        double sum = 0;
        for (int i = 0; i < weighted[a].length; i++) {
          sum += weighted[a][i] * spot.images[b][i];
        }
        block[a * order + b] = sum;
        block[b * order + a] = sum;
      }
    }
    return block;
  }

  private void tie(int point, float[][] weighted, int other) {
    Box box = spots.get(point).box;
    Spot neighbour = spots.get(other);
    Box both = box.and(neighbour.box);
    double overlap = dot(weighted[0], box, neighbour.images[0], neighbour.box, both);
    if (Math.abs(overlap) < LEAST_CLOSENESS * lengths[point * order] * lengths[other * order]) {
      return;
    }
    double[] block = new double[order * order];
    block[0] = overlap;
    for (int entry = 1; entry < block.length; entry++) {
      float[] column = neighbour.images[entry % order];
      block[entry] = dot(weighted[entry / order], box, column, neighbour.box, both);
    }
    Link link = new Link(point, other, block);
    keep(link);
    neighbours.get(point).add(link);
    neighbours.get(other).add(link);
  }

  /** Of two arrays, each on its own box, over the voxels of a box within both. */
  private static double dot(float[] a, Box ofA, float[] b, Box ofB, Box both) {
    int width = both.side(0);
    int rowOfA = ofA.side(0);
    int rowOfB = ofB.side(0);
    double sum = 0;
    for (int z = both.low[2]; z < both.high[2]; z++) {
      int i = ofA.index(both.low[0], both.low[1], z);
      int j = ofB.index(both.low[0], both.low[1], z);
      for (int y = both.side(1); y > 0; y--, i += rowOfA, j += rowOfB) {
        for (int x = 0; x < width; x++) {
          sum += a[i + x] * b[j + x];
        }
      }
    }
    return sum;
  }

  private static double dot(float[] a, double[] b, int[] inB) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[inB[i]];
    }
    return sum;
  }
}
