package org.acutance.imagej.internal.pixels;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Lengths;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of an ImageJ image, as the command line reads them from its file. Red, green
 * and blue are three channels. A virtual stack is read a plane at a time.
 */
public final class PixelSource implements ImageSource {
  /** What ImageJ adds to signed 16-bit values to store them. */
  static final int SIGNED_SHIFT = 32768;

  private final ImagePlus image;
  private final ImageStack stack;
  private final ImageInfo info;
  private final float[] peaks;

  public PixelSource(ImagePlus image) {
    this.image = image;
    stack = image.getImageStack();
    boolean colour = image.getBitDepth() == 24 || image.getType() == ImagePlus.COLOR_256;
    ImageInfo untagged =
        ImageInfo.of(new Grid(image.getWidth(), image.getHeight(), image.getNSlices())).toBuilder()
            .channels(image.getNChannels() * (colour ? 3 : 1))
            .frames(image.getNFrames())
            .rgb(colour)
            .sampleType(sampleType(image))
            .calibration(calibration(image))
            .pixelDepthKnown(statesStep(image.getCalibration()))
            .attach(StatedOptics.of(image))
            .build();
    info = ColourTags.addTo(untagged, image);
    peaks = new float[info.channels()];
    Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
  }

  public ImagePlus image() {
    return image;
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public synchronized float[] read(int channel, int frame, Region region) {
    Grid grid = region.grid();
    float[] samples = new float[grid.size()];
    int shift = info.sampleType() == SampleType.INT16 ? SIGNED_SHIFT : 0;
    int bits = 16 - 8 * (channel % 3);
    for (int z = 0; z < grid.depth(); z++) {
      ImageProcessor plane = plane(index(channel, region.z() + z, frame));
      for (int y = 0; y < grid.height(); y++) {
        int from = info.grid().index(region.x(), region.y() + y, 0);
        int to = grid.index(0, y, z);
        for (int x = 0; x < grid.width(); x++) {
          float value =
              info.isRgb() ? (plane.get(from + x) >> bits) & 0xff : plane.getf(from + x) - shift;
          samples[to + x] = value;
          peaks[channel] = value > peaks[channel] ? value : peaks[channel];
        }
      }
    }
    return samples;
  }

  /** The greatest value of a channel that has been read. */
  synchronized float peak(int channel) {
    return peaks[channel];
  }

  public @Nullable String label(int channel, int slice, int frame) {
    String label = stack.getSliceLabel(index(channel, slice, frame));
    // The stack of a lone plane makes up a label from the image's title and Info.
    boolean madeUp = label == null || label.endsWith("\n" + image.getInfoProperty());
    return stack.size() == 1 && madeUp ? image.getProp("Slice_Label") : label;
  }

  private int index(int channel, int slice, int frame) {
    return image.getStackIndex(1 + (info.isRgb() ? channel / 3 : channel), slice + 1, frame + 1);
  }

  private ImageProcessor plane(int index) {
    ImageProcessor plane = stack.getProcessor(index);
    if (plane == null
        || plane.getWidth() != stack.getWidth()
        || plane.getHeight() != stack.getHeight()) {
      throw new IllegalArgumentException(image.getTitle() + ": plane " + index + " cannot be read");
    }
    return info.isRgb() ? plane.convertToRGB() : plane;
  }

  private static SampleType sampleType(ImagePlus image) {
    return switch (image.getBitDepth()) {
      case 16 -> image.getCalibration().isSigned16Bit() ? SampleType.INT16 : SampleType.UINT16;
      case 32 -> SampleType.FLOAT32;
      default -> SampleType.UINT8;
    };
  }

  private static Calibration calibration(ImagePlus image) {
    ij.measure.Calibration stated = image.getCalibration();
    double volume = Math.abs(stated.pixelWidth * stated.pixelHeight * stated.pixelDepth);
    if (!(volume > 0 && Double.isFinite(volume))) {
      return Calibration.NONE;
    }
    String unit = stated.getUnit();
    return new Calibration(
        Math.abs(stated.pixelWidth),
        inUnit(Math.abs(stated.pixelHeight), stated.getYUnit(), unit),
        inUnit(Math.abs(stated.pixelDepth), stated.getZUnit(), unit),
        unit);
  }

  /** ImageJ holds a step of 1 for an image that has none, in the unit of X. */
  private static boolean statesStep(ij.measure.Calibration stated) {
    return stated.pixelDepth != 1 || !stated.getZUnit().equals(stated.getUnit());
  }

  /** Each axis may have a unit of its own. */
  private static double inUnit(double length, String own, String unit) {
    return Lengths.micrometresIn(own)
        .flatMap(from -> Lengths.micrometresIn(unit).map(to -> length * (from / to)))
        .orElse(length);
  }
}
