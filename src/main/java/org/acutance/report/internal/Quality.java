package org.acutance.report.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Bands;
import org.acutance.restore.Run;

/**
 * How close an image is to a reference, measured in bounded memory. Alpha and samples that are not
 * finite are left out.
 *
 * @param psnr the peak signal-to-noise ratio in dB; infinite if the images are equal
 * @param ssim the structural similarity of Wang, Bovik, Sheikh and Simoncelli, as scikit-image
 *     computes it by default: the mean over all 7x7 windows that lie within a plane
 */
public record Quality(double psnr, double ssim) {
  private static final int WINDOW = 7;
  private static final int STRIP_ROWS = 256;

  /** The usual peak: 255 for an 8-bit reference, else its largest magnitude (1 if that is 0). */
  public static double peakOf(ImageSource reference) {
    ImageInfo info = reference.info();
    if (info.sampleType() == SampleType.UINT8) {
      return 255;
    }
    double[] peak = {0};
    Bands.forEach(
        info,
        STRIP_ROWS,
        (channel, frame, band) -> {
          if (channel < colours(info)) {
            for (float sample : reference.read(channel, frame, band)) {
              peak[0] = Float.isFinite(sample) ? Math.max(peak[0], Math.abs(sample)) : peak[0];
            }
          }
        });
    return peak[0] > 0 ? peak[0] : 1;
  }

  /** Refuses, with a message for the user, a reference of other dimensions. */
  public static void requireSameShape(ImageInfo image, ImageInfo reference) {
    if (!shape(image).equals(shape(reference))) {
      throw new IllegalArgumentException(
          "the reference is " + shape(reference) + ", but the image is " + shape(image));
    }
  }

  /** The quality of a whole image. */
  public static Quality of(ImageSource image, ImageSource reference, double peak) {
    ImageInfo info = image.info();
    Tally tally = new Tally(image, reference, peak);
    for (int channel = 0; channel < colours(info); channel++) {
      for (int frame = 0; frame < info.frames(); frame++) {
        tally.add(channel, frame, Region.all(info.grid()));
      }
    }
    return tally.quality();
  }

  /** The quality of the part that one solve restored. */
  static Quality of(ImageSource image, ImageSource reference, double peak, Run run) {
    Tally tally = new Tally(image, reference, peak);
    tally.add(run.channel(), run.frame(), run.region());
    return tally.quality();
  }

  private static int colours(ImageInfo info) {
    return info.channels() - (info.hasAlpha() ? 1 : 0);
  }

  private static String shape(ImageInfo info) {
    return info.grid()
        + (colours(info) > 1 ? " with " + colours(info) + " channels" : "")
        + (info.frames() > 1 ? " in " + info.frames() + " frames" : "");
  }

  private static final class Tally {
    private final ImageSource image;
    private final ImageSource reference;
    private final double peak;
    private double squaredError;
    private long samples;
    private double similarity;
    private long windows;

    Tally(ImageSource image, ImageSource reference, double peak) {
      requireSameShape(image.info(), reference.info());
      this.image = image;
      this.reference = reference;
      this.peak = peak;
    }

    Quality quality() {
      return new Quality(
          10 * Math.log10(peak * peak * (double) samples / squaredError),
          similarity / (double) windows);
    }

    void add(int channel, int frame, Region region) {
      int width = region.grid().width();
      int bottom = region.y() + region.grid().height();
      int windowRows = Math.min(WINDOW, region.grid().height());
      Bands.forEach(
          region,
          STRIP_ROWS,
          band -> {
            // The windows that start in a band reach into the next.
            int rows = Math.min(STRIP_ROWS + windowRows - 1, bottom - band.y());
            Region strip = new Region(band.x(), band.y(), band.z(), new Grid(width, rows, 1));
            float[] a = image.read(channel, frame, strip);
            float[] b = reference.read(channel, frame, strip);
            addErrors(a, b, band.grid().size());
            for (int y = 0; y + windowRows <= rows; y++) {
              addWindows(a, b, y * width, width, windowRows);
            }
          });
    }

    private void addErrors(float[] a, float[] b, int length) {
      for (int i = 0; i < length; i++) {
        double error = (double) a[i] - b[i];
        if (Double.isFinite(error)) {
          squaredError += error * error;
          samples++;
        }
      }
    }

    /** Adds one row of windows: the moments are summed down each column, then across. */
    private void addWindows(float[] a, float[] b, int start, int width, int rows) {
      double[] columns = new double[4 * width];
      for (int y = 0; y < rows; y++) {
        for (int x = 0; x < width; x++) {
          double u = a[start + y * width + x];
          double v = b[start + y * width + x];
          columns[4 * x] += u;
          columns[4 * x + 1] += v;
          columns[4 * x + 2] += u * u + v * v;
          columns[4 * x + 3] += u * v;
        }
      }
      int span = Math.min(WINDOW, width);
      for (int left = 0; left + span <= width; left++) {
        double value = similarity(columns, left, span, span * rows);
        if (Double.isFinite(value)) {
          similarity += value;
          windows++;
        }
      }
    }

    private double similarity(double[] columns, int left, int span, int count) {
      double u = 0;
      double v = 0;
      double squares = 0;
      double products = 0;
      for (int i = 4 * left; i < 4 * (left + span); i += 4) {
        u += columns[i];
        v += columns[i + 1];
        squares += columns[i + 2];
        products += columns[i + 3];
      }
      double meanSquares = (u * u + v * v) / count / count;
      double meanProduct = u * v / count / count;
      double variances = (squares - count * meanSquares) / Math.max(1, count - 1);
      double covariance = (products - count * meanProduct) / Math.max(1, count - 1);
      double c1 = 1e-4 * peak * peak;
      double c2 = 9e-4 * peak * peak;
      return (2 * meanProduct + c1) * (2 * covariance + c2) / (meanSquares + c1) / (variances + c2);
    }
  }
}
