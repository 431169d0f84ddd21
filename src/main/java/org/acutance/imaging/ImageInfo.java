package org.acutance.imaging;

import org.acutance.linalg.internal.Require;

/** An image without its samples: dimensions and metadata. Immutable. */
public final class ImageInfo {
  private final Grid grid;
  private final int channels;
  private final int frames;
  private final SampleType sampleType;
  private final boolean rgb;
  private final boolean alpha;
  private final Calibration calibration;

  private ImageInfo(Builder builder) {
    grid = builder.grid;
    channels =
        Require.atLeast(
            (builder.rgb ? 3 : 1) + (builder.alpha ? 1 : 0), "channels", builder.channels);
    frames = Require.atLeast(1, "frames", builder.frames);
    sampleType = builder.sampleType;
    rgb = builder.rgb;
    alpha = builder.alpha;
    calibration = builder.calibration;
  }

  /** One uncalibrated 32-bit channel and one frame. */
  public static ImageInfo of(Grid grid) {
    return new Builder(grid).build();
  }

  /** A builder that starts from this description. */
  public Builder toBuilder() {
    return new Builder(grid)
        .channels(channels)
        .frames(frames)
        .sampleType(sampleType)
        .rgb(rgb)
        .alpha(alpha)
        .calibration(calibration);
  }

  /** Width, height and slices. */
  public Grid grid() {
    return grid;
  }

  /** The number of channels, alpha included. */
  public int channels() {
    return channels;
  }

  /** The number of time points. */
  public int frames() {
    return frames;
  }

  /** The number of planes over all channels, slices and frames. */
  public int planes() {
    return Math.multiplyExact(Math.multiplyExact(channels, grid.depth()), frames);
  }

  /** How the samples were, or are to be, stored. */
  public SampleType sampleType() {
    return sampleType;
  }

  /** Whether the first three channels are red, green and blue. */
  public boolean isRgb() {
    return rgb;
  }

  /** Whether the last channel is opacity, which is carried along and never restored. */
  public boolean hasAlpha() {
    return alpha;
  }

  /** The voxel size. */
  public Calibration calibration() {
    return calibration;
  }

  /** Sets the properties of the same names in {@link ImageInfo}. */
  public static final class Builder {
    private Grid grid;
    private int channels = 1;
    private int frames = 1;
    private SampleType sampleType = SampleType.FLOAT32;
    private boolean rgb;
    private boolean alpha;
    private Calibration calibration = Calibration.NONE;

    private Builder(Grid grid) {
      this.grid = grid;
    }

    public Builder grid(Grid grid) {
      this.grid = grid;
      return this;
    }

    public Builder channels(int channels) {
      this.channels = channels;
      return this;
    }

    public Builder frames(int frames) {
      this.frames = frames;
      return this;
    }

    public Builder sampleType(SampleType sampleType) {
      this.sampleType = sampleType;
      return this;
    }

    public Builder rgb(boolean rgb) {
      this.rgb = rgb;
      return this;
    }

    public Builder alpha(boolean alpha) {
      this.alpha = alpha;
      return this;
    }

    public Builder calibration(Calibration calibration) {
      this.calibration = calibration;
      return this;
    }

    public ImageInfo build() {
      return new ImageInfo(this);
    }
  }
}
