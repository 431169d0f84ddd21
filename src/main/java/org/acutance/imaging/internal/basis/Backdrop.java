package org.acutance.imaging.internal.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.linalg.LinearOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The smooth backgrounds of a grid: an orthonormal basis of cubic splines on widely spaced knots.
 */
public final class Backdrop implements LinearOperator {
  /** A shorter axis gets one constant. */
  private static final int LEAST_LENGTH = 8;

  /** A matrix along one axis, whose neighbours lie {@code stride} apart, and room for its input. */
  private static final class Factor {
    final RealMatrix matrix;
    final int stride;
    final double[] input;

    Factor(RealMatrix matrix, int stride, double[] input) {
      this.matrix = matrix;
      this.stride = stride;
      this.input = input;
    }
  }

  private final List<Factor> factors = new ArrayList<>();
  private final int rows;
  private final int columns;

  /** The knots are at least as far apart as the sides of {@code spacing}. */
  public Backdrop(Grid grid, Grid spacing) {
    RealMatrix[] splines = {
      splines(grid.width(), spacing.width()),
      splines(grid.height(), spacing.height()),
      splines(grid.depth(), spacing.depth())
    };
    rows = grid.size();
    columns =
        Arrays.stream(splines).mapToInt(RealMatrix::getColumnDimension).reduce(1, (a, b) -> a * b);
    int size = columns;
    int stride = 1;
    for (RealMatrix basis : splines) {
      RealMatrix root = new CholeskyDecomposition(basis.transpose().multiply(basis)).getLT();
      factors.add(new Factor(MatrixUtils.inverse(root), stride, new double[size]));
      stride *= basis.getColumnDimension();
    }
    stride = 1;
    for (RealMatrix basis : splines) {
      if (basis.getRowDimension() > 1) {
        factors.add(new Factor(basis, stride, new double[size]));
      }
      size = size / basis.getColumnDimension() * basis.getRowDimension();
      stride *= basis.getRowDimension();
    }
  }

  private static RealMatrix splines(int length, int spacing) {
    if (length < LEAST_LENGTH) {
      return new Array2DRowRealMatrix(length, 1).scalarAdd(1);
    }
    int spans = Math.max(1, length / Math.max(LEAST_LENGTH, spacing));
    double[][] basis = new double[length][spans + 3];
    for (int i = 0; i < length; i++) {
      for (int knot = 0; knot < spans + 3; knot++) {
        double distance = Math.abs((i + 0.5) * spans / length - (knot - 1));
        basis[i][knot] =
            Math.pow(Math.max(0, 2 - distance), 3) - 4 * Math.pow(Math.max(0, 1 - distance), 3);
      }
    }
    return new Array2DRowRealMatrix(basis, false);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void apply(double[] x, double[] out) {
    System.arraycopy(x, 0, factors.get(0).input, 0, columns);
    for (int i = 0; i < factors.size(); i++) {
      multiply(factors.get(i), outputOf(i, out), false);
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    for (int i = factors.size() - 1; i >= 0; i--) {
      multiply(factors.get(i), outputOf(i, y), true);
    }
    System.arraycopy(factors.get(0).input, 0, out, 0, columns);
  }

  private double[] outputOf(int factor, double[] last) {
    return factor + 1 < factors.size() ? factors.get(factor + 1).input : last;
  }

  /** Overwrites the output from the factor's input, or for the transpose the other way round. */
  private static void multiply(Factor factor, double[] output, boolean transposed) {
    double[] input = factor.input;
    int rows = factor.matrix.getRowDimension();
    int columns = factor.matrix.getColumnDimension();
    int stride = factor.stride;
    Arrays.fill(transposed ? input : output, 0);
    for (int block = 0; block < input.length / (stride * columns); block++) {
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          double entry = factor.matrix.getEntry(row, column);
          int in = stride * (column + columns * block);
          int out = stride * (row + rows * block);
          if (entry != 0 && transposed) {
            add(entry, output, out, input, in, stride);
          } else if (entry != 0) {
            add(entry, input, in, output, out, stride);
          }
        }
      }
    }
  }

  private static void add(double factor, double[] in, int from, double[] out, int to, int length) {
    for (int i = 0; i < length; i++) {
      out[to + i] += factor * in[from + i];
    }
  }
}
