package org.acutance.imaging;

import java.util.Objects;

/**
 * An image in memory. Samples are floats in the units of their source: 0 to 255 for an 8-bit file.
 * Channels, slices and frames are counted from 0.
 */
public final class Image implements ImageSource, ImageSink {
  private final ImageInfo info;
  private final float[][] planes;

  private Image(ImageInfo info) {
    this.info = info;
    this.planes = new float[info.planes()][Region.plane(info.grid(), 0).grid().size()];
  }

  /** An image of zeros. */
  public static Image blank(ImageInfo info) {
    return new Image(info);
  }

  /** A 32-bit image of one channel and one frame, with a copy of the samples. */
  public static Image of(Grid grid, float[] samples) {
    Image image = new Image(ImageInfo.of(grid));
    image.write(0, 0, Region.all(grid), samples);
    return image;
  }

  /** Reads all of a source into memory. */
  public static Image copyOf(ImageSource source) {
    ImageInfo info = source.info();
    Image image = new Image(info);
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int z = 0; z < info.grid().depth(); z++) {
        Region plane = Region.plane(info.grid(), z);
        for (int channel = 0; channel < info.channels(); channel++) {
          image.write(channel, frame, plane, source.read(channel, frame, plane));
        }
      }
    }
    return image;
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  /** The samples of one plane, row by row. This is the image's own array, not a copy. */
  public float[] plane(int channel, int slice, int frame) {
    Objects.checkIndex(channel, info.channels());
    Objects.checkIndex(slice, info.grid().depth());
    Objects.checkIndex(frame, info.frames());
    return planes[channel + info.channels() * (slice + info.grid().depth() * frame)];
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    float[] samples = new float[region.grid().size()];
    int width = region.grid().width();
    forEachRow(
        channel,
        frame,
        region,
        (plane, at, row) -> System.arraycopy(plane, at, samples, row, width));
    return samples;
  }

  @Override
  public void write(int channel, int frame, Region region, float[] samples) {
    if (samples.length != region.grid().size()) {
      throw new IllegalArgumentException(samples.length + " samples do not fill " + region.grid());
    }
    int width = region.grid().width();
    forEachRow(
        channel,
        frame,
        region,
        (plane, at, row) -> System.arraycopy(samples, row, plane, at, width));
  }

  private void forEachRow(int channel, int frame, Region region, RowAction action) {
    if (!region.isInside(info.grid())) {
      throw new IllegalArgumentException(region + " is not inside " + info.grid());
    }
    Grid part = region.grid();
    for (int z = 0; z < part.depth(); z++) {
      float[] plane = plane(channel, region.z() + z, frame);
      for (int y = 0; y < part.height(); y++) {
        action.run(plane, info.grid().index(region.x(), region.y() + y, 0), part.index(0, y, z));
      }
    }
  }

  private interface RowAction {
    void run(float[] plane, int planeOffset, int regionOffset);
  }
}
