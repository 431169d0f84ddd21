package org.acutance.imaging;

/**
 * An image that is read piece by piece, so it need not fit in memory. Several threads may read at
 * once. A source backed by a file reports failure as {@link java.io.UncheckedIOException}.
 */
public interface ImageSource {
  /** The image's dimensions and metadata. */
  ImageInfo info();

  /** A new array with the samples of a region, laid out on the region's grid. */
  float[] read(int channel, int frame, Region region);
}
