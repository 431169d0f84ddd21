package org.acutance.imagej.internal.pixels;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.jspecify.annotations.Nullable;

/** Builds an ImageJ image that looks like a source: the same channels, calibration and LUTs. */
public final class PixelSink implements ImageSink {
  private static final int RGB = 24;
  private static final List<Color> PRIMARIES = List.of(Color.RED, Color.GREEN, Color.BLUE);

  /** A peak that grows by more than this would burn out in the source's display range. */
  private static final double TOLERATED_GROWTH = 2;

  /** The label of each plane. */
  public interface Labels {
    @Nullable String of(int channel, int slice, int frame);
  }

  private final PixelSource source;
  private final ImageInfo info;
  private final int bitDepth;
  private final int channelsPerPlane;
  private final Calibration calibration;
  private final boolean signed;
  private final ImageStack stack;
  private final float[] peaks;
  private long clipped;

  /** A black image of the source's channels on a grid, in the depth that the option names. */
  public PixelSink(PixelSource source, Grid grid, int frames, String depth) {
    this.source = source;
    info = source.info().toBuilder().grid(grid).frames(frames).build();
    bitDepth = bitDepth(depth, info);
    channelsPerPlane = bitDepth == RGB ? 3 : 1;
    calibration = source.image().getCalibration();
    signed = info.sampleType() == SampleType.INT16;
    int planes = info.planes() / channelsPerPlane;
    double bytes =
        (double) planes * grid.width() * grid.height() * (bitDepth == RGB ? 32 : bitDepth) / 8;
    if (bytes > IJ.maxMemory()) {
      throw new OutOfMemoryError("the result alone needs " + bytes + " bytes");
    }
    stack = ImageStack.create(grid.width(), grid.height(), planes, bitDepth);
    peaks = new float[info.channels()];
    Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
  }

  /** A black image of the source's dimensions. */
  public PixelSink(PixelSource source, String depth) {
    this(source, source.info().grid(), source.info().frames(), depth);
  }

  @Override
  public synchronized void write(int channel, int frame, Region region, float[] samples) {
    Grid grid = region.grid();
    for (int z = 0; z < grid.depth(); z++) {
      ImageProcessor plane = stack.getProcessor(index(channel, region.z() + z, frame));
      for (int y = 0; y < grid.height(); y++) {
        int from = grid.index(0, y, z);
        int to = info.grid().index(region.x(), region.y() + y, 0);
        for (int x = 0; x < grid.width(); x++) {
          float value = samples[from + x];
          peaks[channel] = value > peaks[channel] ? value : peaks[channel];
          store(plane, to + x, channel, value);
        }
      }
    }
  }

  /** How many values did not fit the depth. */
  public synchronized long clipped() {
    return clipped;
  }

  /** By how much a channel's display range is widened to show peaks that have grown. */
  public synchronized double dimming(int channel) {
    double black = lut(channel).min - (signed ? PixelSource.SIGNED_SHIFT : 0);
    double growth = (peaks[channel] - black) / (source.peak(channel) - black);
    boolean grown = source.peak(channel) > black && growth > TOLERATED_GROWTH;
    return grown && bitDepth != RGB && Double.isFinite(growth) ? growth : 1;
  }

  public synchronized ImagePlus toImage(String title, Labels labels) {
    ImagePlus like = source.image();
    int channels = info.channels() / channelsPerPlane;
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int z = 0; z < info.grid().depth(); z++) {
        for (int channel = 0; channel < info.channels(); channel += channelsPerPlane) {
          stack.setSliceLabel(labels.of(channel, z, frame), index(channel, z, frame));
        }
      }
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setProperties(like.getPropertiesAsArray());
    image.setProp("Slice_Label", stack.size() == 1 ? stack.getSliceLabel(1) : null);
    image.setDimensions(channels, info.grid().depth(), info.frames());
    image.setOpenAsHyperStack(like.isHyperStack() || image.getNDimensions() > 3);
    image.setCalibration(calibration);
    if (bitDepth == 32 && !signed) {
      image.getCalibration().setValueUnit(calibration.getValueUnit());
    }
    if (bitDepth == RGB) {
      return image;
    }
    if (like.isComposite() || info.isRgb()) {
      return composite(image);
    }
    image.setLut(shownLut(0));
    return image;
  }

  private ImagePlus composite(ImagePlus image) {
    CompositeImage like = source.image() instanceof CompositeImage c ? c : null;
    CompositeImage composite =
        new CompositeImage(image, like == null ? IJ.COMPOSITE : like.getMode());
    LUT[] luts = new LUT[info.channels()];
    Arrays.setAll(luts, this::shownLut);
    composite.setLuts(luts);
    if (like != null) {
      boolean[] active = like.getActiveChannels();
      System.arraycopy(active, 0, composite.getActiveChannels(), 0, active.length);
    }
    return composite;
  }

  private LUT shownLut(int channel) {
    LUT lut = lut(channel);
    int shift = signed && bitDepth != 16 ? PixelSource.SIGNED_SHIFT : 0;
    double black = calibrated(lut.min - shift);
    double white = calibrated(lut.min - shift + (lut.max - lut.min) * dimming(channel));
    lut.min = Math.min(black, white);
    lut.max = Math.max(black, white);
    return lut;
  }

  /** A copy of the source's colours and display range. */
  private LUT lut(int channel) {
    if (info.isRgb()) {
      LUT primary = LUT.createLutFromColor(PRIMARIES.get(channel % 3));
      primary.max = 255;
      return primary;
    }
    LUT[] luts = source.image().getLuts();
    return (LUT) luts[Math.min(channel, luts.length - 1)].clone();
  }

  private void store(ImageProcessor plane, int at, int channel, float value) {
    if (bitDepth == 32) {
      plane.setf(at, (float) calibrated(value));
      return;
    }
    long rounded =
        (long) Math.round(value) + (signed && bitDepth == 16 ? PixelSource.SIGNED_SHIFT : 0);
    int stored = (int) Math.max(0, Math.min(bitDepth == 16 ? 0xffff : 0xff, rounded));
    clipped += stored != rounded || Float.isNaN(value) ? 1 : 0;
    int bits = 16 - 8 * (channel % 3);
    plane.set(at, bitDepth == RGB ? (plane.get(at) & ~(0xff << bits)) | (stored << bits) : stored);
  }

  /** A 32-bit image cannot carry a calibration function, so it holds the function's values. */
  private double calibrated(double value) {
    return bitDepth == 32 && !signed ? calibration.getCValue(value) : value;
  }

  private int index(int channel, int slice, int frame) {
    return 1
        + (channel + info.channels() * (slice + info.grid().depth() * frame)) / channelsPerPlane;
  }

  private static int bitDepth(String depth, ImageInfo info) {
    return switch (depth) {
      case "", "auto" -> info.isRgb() ? RGB : 32;
      case "same" -> info.isRgb() ? RGB : info.sampleType().bits();
      case "8" -> info.isRgb() ? RGB : 8;
      case "16" -> 16;
      case "32" -> 32;
      default ->
          throw new IllegalArgumentException(
              "depth must be same, 8, 16 or 32, not '" + depth + "'");
    };
  }
}
