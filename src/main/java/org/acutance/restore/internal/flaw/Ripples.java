package org.acutance.restore.internal.flaw;

import java.util.BitSet;

/** What JPEG makes of a black or white area beside a cliff: ripples, as far as its cells reach. */
final class Ripples {
  private static final float WHITE = 255;
  private static final int CELL = 8;

  /** The highest ripple, as a share of the block's range. */
  private static final float HIGHEST = 0.12f;

  /** Within this share a pixel is level with the area: whole cells are off by a little. */
  private static final float LEVEL = 0.04f;

  private final Block block;
  private final float highest;
  private final float level;
  private final BitSet seen = new BitSet();

  /** The steps from each pixel to a level one. */
  private byte[] steps = {};

  Ripples(Block block) {
    this.block = block;
    highest = HIGHEST * block.range;
    level = LEVEL * block.range;
  }

  /** Flattening turns a gentle slope into a step of one ripple, which must not pass for a cliff. */
  float leastCliff() {
    return 2 * highest;
  }

  /** Gives the ripples around a flat area its value, and returns both; or nothing, if none fit. */
  Shape flatten(Shape core) {
    Shape shape = new Shape(block.width);
    float value = block.values[core.get(0)];
    if (Math.min(Math.abs(value), Math.abs(WHITE - value)) > level
        || block.range > WHITE
        || seen.get(core.get(0))) {
      return shape;
    }
    steps = steps.length > 0 ? steps : new byte[block.values.length];
    seen.set(core.get(0));
    shape.add(core.get(0));
    for (int next = 0; next < shape.size(); next++) {
      int step = steps[shape.get(next)] + 1;
      block.forEachNear(
          shape.get(next),
          1,
          near -> {
            float height = Math.abs(block.values[near] - value);
            if (!seen.get(near) && (height <= level || (height <= highest && step < CELL / 2))) {
              seen.set(near);
              steps[near] = (byte) (height <= level ? 0 : step);
              shape.add(near);
            }
          });
    }
    shape.stream().forEach(i -> block.values[i] = value);
    return shape;
  }

  void restore(Shape shape) {
    shape.stream().forEach(i -> block.values[i] = block.original[i]);
  }
}
