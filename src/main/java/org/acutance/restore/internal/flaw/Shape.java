package org.acutance.restore.internal.flaw;

import java.util.Arrays;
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

  boolean touchesEdgeOf(Block block) {
    return left == 0 || top == 0 || right == block.width - 1 || bottom == block.height - 1;
  }
}
