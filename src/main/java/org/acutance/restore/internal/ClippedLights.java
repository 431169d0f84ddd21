package org.acutance.restore.internal;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.survey.Neighbourhoods;

/**
 * Finds dark rings around lamps and stars that were clipped. Their true light is unknown, and they
 * are too small a part of the picture for the {@link LastCheck} to notice.
 */
final class ClippedLights {
  static final String WARNING =
      "lights that were clipped at white got dark rings, and may look worse than in the input";

  /** A ring lies below this share of the darkest input nearby. */
  private static final double DEPTH = 0.5;

  /** Where the median is more times the darkest input, the scene may well have black in it. */
  private static final double MOST_UNEVEN = 2;

  private static final int REACH = 10;
  private static final int FEWEST_PIXELS = 16;

  private ClippedLights() {}

  /** Whether there is a ring around any samples from this level up. */
  static boolean haveRings(Attempt attempt, double saturation) {
    if (saturation == Double.POSITIVE_INFINITY || attempt.window().grid().depth() > 1) {
      return false;
    }
    Volume input = attempt.window().read();
    BitSet clipped = new BitSet();
    for (int i = 0; i < input.values().length; i++) {
      clipped.set(i, input.values()[i] >= saturation);
    }
    return Neighbourhoods.of(clipped, input.grid(), REACH, 1).stream()
        .anyMatch(box -> hasRing(attempt, input, box));
  }

  private static boolean hasRing(Attempt attempt, Volume input, Region box) {
    double[] around = input.crop(box).values();
    double ground = DoubleStream.of(around).filter(Double::isFinite).min().orElse(0);
    return countBelow(MOST_UNEVEN * ground, around) > around.length / 2
        && countBelow(DEPTH * ground, attempt.estimate().picture().crop(box).values())
            >= FEWEST_PIXELS;
  }

  private static long countBelow(double level, double[] values) {
    return DoubleStream.of(values).filter(value -> value < level).count();
  }
}
