package org.acutance.restore.internal.flaw;

import java.util.List;
import java.util.Set;
import org.acutance.imaging.Region;

/**
 * What one look at a piece of a plane found. The numbers are of its sound pixels.
 *
 * @param borderValues the values that its empty borders are filled with
 */
record Look(
    Region piece,
    List<Runs> runs,
    Set<Float> borderValues,
    double sum,
    int count,
    float low,
    float high,
    float gate) {

  static Look of(Block block, Region around, Region piece) {
    double sum = 0;
    int count = 0;
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float value : block.values) {
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    return new Look(
        piece,
        Runs.of(block, around, piece),
        block.borderValues,
        sum,
        count,
        low,
        high,
        block.gate);
  }
}
