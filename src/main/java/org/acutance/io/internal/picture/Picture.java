package org.acutance.io.internal.picture;

import java.io.IOException;
import java.util.List;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Limits;

/** A file that was decoded whole. */
public record Picture(Decoder.Header header, Image image) implements Decoder {
  /** A float for each sample, and room for the decoder's own copy. */
  private static final int BYTES_A_SAMPLE = 6;

  Picture(String format, Image image, int bitDepth, List<String> notices) {
    this(new Header(format, image.info(), bitDepth, List.copyOf(notices)), image);
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    return image.read(channel, frame, region);
  }

  /** Gray, gray with alpha, RGB or RGB with alpha, by the number of channels. */
  static ImageInfo.Builder describe(
      int width, int height, int channels, int bits, Calibration calibration) {
    return ImageInfo.of(new Grid(width, height, 1)).toBuilder()
        .calibration(calibration)
        .channels(channels)
        .rgb(channels >= 3)
        .alpha(channels % 2 == 0)
        .sampleType(bits > Byte.SIZE ? SampleType.UINT16 : SampleType.UINT8);
  }

  /** Stores a row pixel by pixel from an index on, with the high byte of 16 bits first. */
  static void interleave(Image image, int y, byte[] row, int start) {
    ImageInfo info = image.info();
    int width = info.grid().width();
    int size = info.sampleType().bits() / Byte.SIZE;
    int step = size * info.channels();
    for (int channel = 0; channel < info.channels(); channel++) {
      float[] plane = image.plane(channel, 0, 0);
      for (int x = 0; x < width; x++) {
        int sample = (int) plane[y * width + x];
        int at = start + x * step + channel * size;
        row[at] = (byte) (sample >> Byte.SIZE);
        row[at + size - 1] = (byte) sample;
      }
    }
  }

  /**
   * Refuses a size that is past the limit, that the data could not fill, or that memory could not
   * hold.
   *
   * @param mostPixels how many pixels the file's data could stand for at best
   */
  static void checkSize(long width, long height, int channels, double mostPixels)
      throws IOException {
    Limits.checkWhole(width, height);
    if ((double) width * height > mostPixels) {
      throw new IOException(
          "truncated or damaged: it has too little data for " + width + "x" + height + " pixels");
    }
    Limits.checkMemory((double) width * height * channels * BYTES_A_SAMPLE);
  }
}
