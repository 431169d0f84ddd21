package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A growing set of pixels of a block, and the box around them. */
final class Shape {
  private final int stride;
  private int[] pixels = new int[16];
  private int size;
  private int left = Integer.MAX_VALUE;
  private int top = Integer.MAX_VALUE;
  private int right;
  private int bottom;

  Shape(int stride) {
    this.stride = stride;
  }

  void add(int index) {
    if (size == pixels.length) {
      pixels = Arrays.copyOf(pixels, 2 * size);
    }
    pixels[size++] = index;
    left = Math.min(left, index % stride);
    right = Math.max(right, index % stride);
    top = Math.min(top, index / stride);
    bottom = Math.max(bottom, index / stride);
  }

  int size() {
    return size;
  }

  int get(int position) {
    return pixels[position];
  }

  IntStream stream() {
    return Arrays.stream(pixels, 0, size);
  }

  int width() {
    return right - left + 1;
  }

  int height() {
    return bottom - top + 1;
  }

  double centreX() {
    return stream().mapToDouble(index -> index % stride).sum() / size;
  }

  double centreY() {
    return stream().map(index -> index / stride).asDoubleStream().sum() / size;
  }

  /** Visits the pixels within a reach to the left and to the right of the box. */
  void forEachBeside(int reach, IntConsumer action) {
    int[] columns =
        IntStream.concat(
                IntStream.range(Math.max(0, left - reach), left),
                IntStream.range(right + 1, Math.min(stride, right + 1 + reach)))
            .toArray();
    IntStream.rangeClosed(top, bottom)
        .forEach(y -> Arrays.stream(columns).forEach(x -> action.accept(x + stride * y)));
  }

  boolean touchesEdgeOf(Block block) {
    return left == 0 || top == 0 || right == block.width - 1 || bottom == block.height - 1;
  }
}
