package org.acutance.restore.internal.survey;

import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Part;

/**
 * The noise and the lamp of a stack, from one pass down a few columns of it. No optics pass the
 * second difference along all three axes at once, so that holds nothing but noise.
 */
public final class StackSurvey {
  /** A plane up to this size is read whole, and of a larger one so many patches a side. */
  private static final int WHOLE_SIDE = 384;

  private static final int PATCHES = 3;

  /** The share of second differences that are independent along one axis: 6^2 / 70. */
  private static final double BANDWIDTH = 0.51;

  final NoiseLine noise;
  final Flicker flicker;

  private final Grid patch;
  private final boolean alongZ;

  /** A patch's second difference within its plane, and the level whose variance that has. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Slice(float[] difference, float[] level) {}

  /** Whether the settings give a blur with this kernel to the model of stacks. */
  public static boolean serves(Settings settings, Grid kernel) {
    return settings.model() == Model.ADAPTIVE
        && settings.boundary() == Boundary.UNKNOWN
        && kernel.depth() > 1;
  }

  StackSurvey(ImageSource source, Part part, Statistics.Span span, double saturation) {
    Region region = part.region();
    Grid whole = region.grid();
    patch = new Grid(side(whole.width()), side(whole.height()), 1);
    alongZ = whole.depth() >= 3;
    noise = new NoiseLine(span, Math.pow(BANDWIDTH, 3), 0);
    flicker = new Flicker(whole.depth());
    for (int y : Windows.starts(whole.height(), patch.height(), PATCHES)) {
      for (int x : Windows.starts(whole.width(), patch.width(), PATCHES)) {
        Slice[] last = new Slice[3];
        for (int z = 0; z < whole.depth(); z++) {
          Region at = new Region(region.x() + x, region.y() + y, region.z() + z, patch);
          float[] samples = source.read(part.channel(), part.frame(), at);
          for (int i = 0; i < samples.length; i++) {
            boolean valid = Float.isFinite(samples[i]) && samples[i] < saturation;
            samples[i] = valid ? (float) (samples[i] / span.scale()) : Float.NaN;
          }
          flicker.add(z, samples, patch);
          last[z % 3] = slice(samples);
          if (!alongZ || z >= 2) {
            tally(last, z);
          }
        }
      }
    }
  }

  private static int side(int whole) {
    return whole <= WHOLE_SIDE ? whole : WHOLE_SIDE / PATCHES;
  }

  private Slice slice(float[] samples) {
    int width = patch.width();
    int inner = Math.max(0, width - 2) * Math.max(0, patch.height() - 2);
    Slice slice = new Slice(new float[inner], new float[inner]);
    for (int y = 1, j = 0; y < patch.height() - 1; y++) {
      for (int i = y * width + 1; i < (y + 1) * width - 1; i++, j++) {
        float edges = samples[i - 1] + samples[i + 1] + samples[i - width] + samples[i + width];
        float corners =
            samples[i - width - 1]
                + samples[i - width + 1]
                + samples[i + width - 1]
                + samples[i + width + 1];
        slice.difference[j] = (4 * samples[i] - 2 * edges + corners) / 6;
        slice.level[j] = (16 * samples[i] + 4 * edges + corners) / 36;
      }
    }
    return slice;
  }

  private void tally(Slice[] last, int z) {
    Slice after = last[z % 3];
    Slice here = alongZ ? last[(z - 1) % 3] : after;
    Slice before = alongZ ? last[(z - 2) % 3] : after;
    for (int i = 0; i < here.level.length; i++) {
      float difference = before.difference[i] - 2 * here.difference[i] + after.difference[i];
      float square = alongZ ? difference * difference / 6 : here.difference[i] * here.difference[i];
      if (!Float.isNaN(square)) {
        noise.add((before.level[i] + 4 * here.level[i] + after.level[i]) / 6, square);
      }
    }
  }
}
