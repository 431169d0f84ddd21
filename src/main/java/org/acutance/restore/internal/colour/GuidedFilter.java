package org.acutance.restore.internal.colour;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.BoxFilter;

/**
 * Fits a colour, within each small patch, as a linear function of brightness, which in a photograph
 * it nearly is (He, Sun and Tang, "Guided Image Filtering").
 */
final class GuidedFilter {
  private static final int REACH = 2;

  private final BoxFilter patches;
  private final float[] guide;
  private final float[] level;
  private final float[] spread;

  /** Brightness guides colour where it varies by more than the least variance. */
  GuidedFilter(Grid grid, float[] brightness, double leastVariance) {
    patches = new BoxFilter(grid.width(), grid.height(), REACH);
    guide = brightness;
    level = brightness.clone();
    patches.apply(level);
    spread = meanProduct(brightness);
    float least = (float) leastVariance + Float.MIN_NORMAL;
    for (int i = 0; i < spread.length; i++) {
      spread[i] = Math.max(0, spread[i] - level[i] * level[i]) + least;
    }
  }

  /** What the fit of a colour makes of a brightness, which may be sharper than the guide. */
  float[] predict(float[] colour, float[] brightness) {
    float[] slope = meanProduct(colour);
    float[] offset = colour.clone();
    patches.apply(offset);
    for (int i = 0; i < slope.length; i++) {
      slope[i] = (slope[i] - level[i] * offset[i]) / spread[i];
      offset[i] -= slope[i] * level[i];
    }
    patches.apply(slope);
    patches.apply(offset);
    for (int i = 0; i < offset.length; i++) {
      offset[i] += slope[i] * brightness[i];
    }
    return offset;
  }

  private float[] meanProduct(float[] values) {
    float[] product = new float[values.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = guide[i] * values[i];
    }
    patches.apply(product);
    return product;
  }
}
