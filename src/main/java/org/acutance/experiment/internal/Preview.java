package org.acutance.experiment.internal;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/**
 * The part of an image that a sheet shows: the middle of its first frame, pixel for pixel, since
 * shrinking it would hide the blur.
 */
final class Preview {
  static final int LEAST_SIDE = 256;
  static final int GREATEST_SIDE = 512;

  /** Red, green and blue, then the colours that ImageJ gives to further channels. */
  private static final int[] CHANNEL_COLOURS = {
    0xff0000, 0x00ff00, 0x0000ff, 0xffffff, 0x00ffff, 0xff00ff, 0xffff00
  };

  private final Grid grid;
  private final float[][] channels;

  private Preview(ImageSource image, int firstSlice, int slices) {
    ImageInfo info = image.info();
    Region middle = middle(info.grid(), GREATEST_SIDE, 1);
    grid = middle.grid();
    channels = new float[info.channels() - (info.hasAlpha() ? 1 : 0)][];
    for (int c = 0; c < channels.length; c++) {
      channels[c] = image.read(c, 0, new Region(middle.x(), middle.y(), firstSlice, grid));
      for (int z = firstSlice + 1; z < firstSlice + slices; z++) {
        float[] plane = image.read(c, 0, new Region(middle.x(), middle.y(), z, grid));
        for (int i = 0; i < plane.length; i++) {
          if (plane[i] > channels[c][i] || Float.isNaN(channels[c][i])) {
            channels[c][i] = plane[i];
          }
        }
      }
    }
  }

  /** The brightest value along z. */
  static Preview projection(ImageSource image) {
    return new Preview(image, 0, image.info().grid().depth());
  }

  static Preview middleSlice(ImageSource image) {
    return new Preview(image, image.info().grid().depth() / 2, 1);
  }

  /** The middle of a grid, at most {@code side} wide and high and {@code slices} deep. */
  static Region middle(Grid whole, int side, int slices) {
    Grid part =
        new Grid(
            Math.min(side, whole.width()),
            Math.min(side, whole.height()),
            Math.min(slices, whole.depth()));
    return new Region(
        (whole.width() - part.width()) / 2,
        (whole.height() - part.height()) / 2,
        (whole.depth() - part.depth()) / 2,
        part);
  }

  /** The value that this share of the finite samples lies below, or 0 if there are none. */
  double quantile(double share) {
    double[] sorted = samples().filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Shows {@code black} to {@code white}. A small picture is enlarged by a whole factor. */
  BufferedImage render(double black, double white) {
    int zoom = (LEAST_SIDE - 1) / Math.max(grid.width(), grid.height()) + 1;
    BufferedImage picture =
        new BufferedImage(zoom * grid.width(), zoom * grid.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        picture.setRGB(x, y, colour(grid.index(x / zoom, y / zoom, 0), black, white));
      }
    }
    return picture;
  }

  private DoubleStream samples() {
    return Arrays.stream(channels)
        .flatMapToDouble(plane -> IntStream.range(0, plane.length).mapToDouble(i -> plane[i]));
  }

  private int colour(int index, double black, double white) {
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double light = 0;
      for (int c = 0; c < channels.length; c++) {
        int tint = channels.length == 1 ? 0xffffff : CHANNEL_COLOURS[c % CHANNEL_COLOURS.length];
        double level = (channels[c][index] - black) / (white - black);
        light += level > 0 ? level * ((tint >> shift) & 0xff) : 0;
      }
      rgb |= (int) Math.round(Math.min(255, light)) << shift;
    }
    return rgb;
  }
}
