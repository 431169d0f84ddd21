package org.acutance.imaging;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final boolean pixelDepthKnown;
  private final boolean premultiplied;
  private final boolean minIsWhite;
  private final double frameInterval;
  private final String timeUnit;
  private final DisplayMode displayMode;
  private final List<Lut> luts;
  private final List<String> labels;
  private final String notes;
  private final byte[] colorProfile;
  private final Map<Class<?>, Object> attachments;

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
    // A lone plane may remember the step of its stack, but has no step of 1 of its own.
    boolean placeholder = grid.depth() == 1 && calibration.pixelDepth() == 1;
    pixelDepthKnown =
        builder.pixelDepthKnown && !placeholder && !calibration.equals(Calibration.NONE);
    premultiplied = builder.premultiplied && alpha;
    minIsWhite = builder.minIsWhite && !rgb;
    frameInterval = Require.nonnegative("frame interval", builder.frameInterval);
    timeUnit = builder.timeUnit;
    displayMode = builder.displayMode;
    luts = builder.luts.size() == channels ? builder.luts : List.of();
    labels =
        builder.labels.size() == (long) channels * grid.depth() * frames
            ? builder.labels
            : List.of();
    notes = builder.notes;
    colorProfile = describes(builder.colorProfile, rgb) ? builder.colorProfile : new byte[0];
    attachments = Map.copyOf(builder.attachments);
  }

  /** An ICC profile names its colour space in bytes 16 to 19. */
  private static boolean describes(byte[] profile, boolean rgb) {
    return profile.length >= 20
        && new String(profile, 16, 4, StandardCharsets.US_ASCII).equals(rgb ? "RGB " : "GRAY");
  }

  /** One uncalibrated 32-bit channel and one frame. */
  public static ImageInfo of(Grid grid) {
    return new Builder(grid).build();
  }

  /** A builder that starts from this description. */
  public Builder toBuilder() {
    Builder builder = new Builder(grid);
    builder.attachments.putAll(attachments);
    return builder
        .channels(channels)
        .frames(frames)
        .sampleType(sampleType)
        .rgb(rgb)
        .alpha(alpha)
        .calibration(calibration)
        .pixelDepthKnown(pixelDepthKnown)
        .premultiplied(premultiplied)
        .minIsWhite(minIsWhite)
        .frameInterval(frameInterval)
        .timeUnit(timeUnit)
        .displayMode(displayMode)
        .luts(luts)
        .labels(labels)
        .notes(notes)
        .colorProfile(colorProfile);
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

  /** Whether the step between slices is stated. If not, the calibration holds 1 in its place. */
  public boolean isPixelDepthKnown() {
    return pixelDepthKnown;
  }

  /** Whether the colours are already multiplied by the opacity. */
  public boolean isPremultiplied() {
    return premultiplied;
  }

  /** Whether 0 is shown as white. The samples are as stored, not inverted. */
  public boolean isMinWhite() {
    return minIsWhite;
  }

  /** The time between frames in {@link #timeUnit}, or 0 when it is not known. */
  public double frameInterval() {
    return frameInterval;
  }

  /** The unit of {@link #frameInterval}. */
  public String timeUnit() {
    return timeUnit;
  }

  /** How several channels are shown. */
  public DisplayMode displayMode() {
    return displayMode;
  }

  /** The colours that each channel is shown in, or an empty list. */
  public List<Lut> luts() {
    return luts;
  }

  /** A label for each plane (channel fastest, then slice, then frame), or an empty list. */
  public List<String> labels() {
    return labels;
  }

  /** Free text about the image, which ImageJ shows under Show Info. May be empty. */
  public String notes() {
    return notes;
  }

  /** A copy of the ICC profile, of which only the tone curve is used. May be empty. */
  public byte[] colorProfile() {
    return colorProfile.clone();
  }

  /** Further metadata of a class, such as what a file format carries from input to output. */
  public <T> Optional<T> attached(Class<T> kind) {
    return Optional.ofNullable(attachments.get(kind)).map(kind::cast);
  }

  /** ImageJ's ways to show several channels. */
  public enum DisplayMode {
    /** All channels at once, each in its colours. */
    COMPOSITE,
    /** One channel at a time, in its colours. */
    COLOR,
    /** One channel at a time, in gray. */
    GRAYSCALE
  }

  /**
   * Sets the properties of the same names in {@link ImageInfo}. LUTs, labels and a profile that do
   * not fit the dimensions are left out, so a changed copy never shows them on the wrong planes.
   */
  public static final class Builder {
    private Grid grid;
    private int channels = 1;
    private int frames = 1;
    private SampleType sampleType = SampleType.FLOAT32;
    private boolean rgb;
    private boolean alpha;
    private Calibration calibration = Calibration.NONE;
    private boolean pixelDepthKnown;
    private boolean premultiplied;
    private boolean minIsWhite;
    private double frameInterval;
    private String timeUnit = "sec";
    private DisplayMode displayMode = DisplayMode.COMPOSITE;
    private List<Lut> luts = List.of();
    private List<String> labels = List.of();
    private String notes = "";
    private byte[] colorProfile = {};
    private final Map<Class<?>, Object> attachments = new HashMap<>();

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

    /** Sets a voxel whose depth is known, unless {@link #pixelDepthKnown} then says otherwise. */
    public Builder calibration(Calibration calibration) {
      this.calibration = calibration;
      return pixelDepthKnown(true);
    }

    public Builder pixelDepthKnown(boolean pixelDepthKnown) {
      this.pixelDepthKnown = pixelDepthKnown;
      return this;
    }

    public Builder premultiplied(boolean premultiplied) {
      this.premultiplied = premultiplied;
      return this;
    }

    public Builder minIsWhite(boolean minIsWhite) {
      this.minIsWhite = minIsWhite;
      return this;
    }

    public Builder frameInterval(double frameInterval) {
      this.frameInterval = frameInterval;
      return this;
    }

    public Builder timeUnit(String timeUnit) {
      this.timeUnit = timeUnit;
      return this;
    }

    public Builder displayMode(DisplayMode displayMode) {
      this.displayMode = displayMode;
      return this;
    }

    public Builder luts(List<Lut> luts) {
      this.luts = List.copyOf(luts);
      return this;
    }

    public Builder labels(List<String> labels) {
      this.labels = List.copyOf(labels);
      return this;
    }

    public Builder notes(String notes) {
      this.notes = notes;
      return this;
    }

    public Builder colorProfile(byte[] colorProfile) {
      this.colorProfile = colorProfile.clone();
      return this;
    }

    /** Adds an immutable value for {@link ImageInfo#attached}, in place of any of its class. */
    public Builder attach(Object metadata) {
      attachments.put(metadata.getClass(), metadata);
      return this;
    }

    public ImageInfo build() {
      return new ImageInfo(this);
    }
  }
}
