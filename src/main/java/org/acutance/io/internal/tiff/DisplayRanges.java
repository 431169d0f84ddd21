package org.acutance.io.internal.tiff;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;

/**
 * The range that ImageJ should show each channel in, found from the samples as they are written.
 * Without one it stretches each channel by its first plane, which tints a colour picture.
 */
final class DisplayRanges {
  private static final double[] USUAL_WHITES = {1, 255, 65535};

  private final ImageInfo info;
  private final double[] ranges;

  DisplayRanges(ImageInfo info) {
    this.info = info;
    this.ranges = new double[2 * info.channels()];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
  }

  void include(int channel, float[] samples) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float sample : samples) {
      if (sample < low && sample > Float.NEGATIVE_INFINITY) {
        low = sample;
      }
      if (sample > high && sample < Float.POSITIVE_INFINITY) {
        high = sample;
      }
    }
    synchronized (this) {
      // Adding 0 turns -0 into 0, so the bytes do not depend on which came first.
      ranges[2 * channel] = Math.min(ranges[2 * channel], low + 0.0);
      ranges[2 * channel + 1] = Math.max(ranges[2 * channel + 1], high + 0.0);
    }
  }

  /** The low and the high end of each channel in turn, in ImageJ's raw values. */
  synchronized double[] toArray() {
    double[] shown = new double[ranges.length];
    // ImageJ holds signed samples, which are always written with 16 bits, as unsigned ones.
    SampleType type = info.sampleType();
    double raw = type == SampleType.INT8 || type == SampleType.INT16 ? -Short.MIN_VALUE : 0;
    for (int low = 0; low < shown.length; low += 2) {
      if (type == SampleType.UINT8) {
        shown[low + 1] = type.max();
      } else if (info.isRgb() && low < 2 * 3) {
        shown[low] = raw;
        shown[low + 1] = white() + raw;
      } else if (ranges[low] <= ranges[low + 1]) {
        shown[low] = ranges[low] + raw;
        shown[low + 1] = ranges[low + 1] + raw;
      }
    }
    return shown;
  }

  /** A restored photograph overshoots its white a little, and should not look darker for it. */
  private double white() {
    double peak = Math.max(0, Math.max(ranges[1], Math.max(ranges[3], ranges[5])));
    for (double white : USUAL_WHITES) {
      if (peak >= white / 2 && peak <= 2 * white) {
        return Math.min(white, info.sampleType().max());
      }
    }
    return peak;
  }
}
