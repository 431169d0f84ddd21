package org.acutance.restore.internal.light;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Bands;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Encoding.Curve;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.WhiteLevel;
import org.acutance.linalg.internal.Parallel;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;

/**
 * The way between one image's samples and linear light, which has the same black and white. It is
 * chosen once for all channels and tiles. It is small, and can travel.
 */
public final class Light {
  private static final double[] USUAL_WHITES = {1, 255, 65535};

  /** A profile whose curves are this close to a simple one has that one, but for rounding. */
  private static final double SAME_CURVE = 0.002;

  /** In micrometres. Smaller pixels come from a microscope, not from a print resolution. */
  private static final double FINEST_PRINTED_DOT = 10;

  private final Encoding encoding;

  /** One for all channels or one for each; none if the samples are linear. */
  private final ToneCurve[] curves;

  private Light(Encoding encoding, ToneCurve... curves) {
    this.encoding = encoding;
    this.curves = curves;
  }

  /** The light to restore a blurred image in. */
  public static Light ofBlurred(ImageSource source, Parts parts, Settings settings) {
    if (settings.model() == Model.L0L2) {
      return linear("as in the published model");
    }
    ImageInfo info = source.info();
    Light stated = stated(source, settings.transfer()).orElse(null);
    boolean doubtful =
        settings.transfer() == Transfer.AUTO
            && info.attached(Encoding.class).equals(Optional.of(Encoding.DOUBTFUL_PROFILE));
    if (stated != null && (!doubtful || stated.isLinear())) {
      return stated;
    }
    boolean deep = parts.kernels().stream().anyMatch(kernel -> kernel.grid().depth() > 1);
    if (deep || (stated == null && isScientific(info))) {
      return linear("as scientific data is");
    }
    String shown = "as its blur shows";
    Light curved = stated != null ? stated : of(source, Encoding.of(Curve.SRGB, shown));
    return Evidence.shows(source, parts, curved::curve)
        ? curved
        : linear("since its blur shows no curve");
  }

  /** The light to blur a sharp image in: linear, unless the user or the image says otherwise. */
  public static Light ofSharp(ImageSource source, Transfer transfer) {
    return stated(source, transfer).orElseGet(() -> linear("since it has no colour tag"));
  }

  /** Whether only its blur can tell if an image is on the sRGB curve. */
  public static boolean isOpen(ImageSource source, Transfer transfer) {
    return stated(source, transfer).isEmpty() && !isScientific(source.info());
  }

  private static Optional<Light> stated(ImageSource source, Transfer transfer) {
    ImageInfo info = source.info();
    return switch (transfer) {
      case LINEAR -> Optional.of(linear("given"));
      case SRGB -> Optional.of(of(source, Encoding.of(Curve.SRGB, "given")));
      case AUTO ->
          Encoding.of(info)
              .filter(encoding -> !shapes(info, encoding).isEmpty())
              .map(encoding -> of(source, encoding));
    };
  }

  private static boolean isScientific(ImageInfo info) {
    int pictureChannels = (info.isRgb() ? 3 : 1) + (info.hasAlpha() ? 1 : 0);
    return info.sampleType() != SampleType.UINT8
        || (!info.isRgb() && info.planes() > pictureChannels)
        || Lengths.inMicrometres(info.calibration())
            .filter(voxel -> voxel.pixelWidth() < FINEST_PRINTED_DOT && !info.isRgb())
            .isPresent();
  }

  private static Light linear(String reason) {
    return new Light(Encoding.of(Curve.LINEAR, reason));
  }

  private static Light of(ImageSource source, Encoding encoding) {
    List<DoubleUnaryOperator> shapes = shapes(source.info(), encoding);
    if (shapes.stream().allMatch(shape -> isNear(shape, x -> x))) {
      return linear(encoding.reason());
    }
    if (encoding.curve() != Curve.SRGB
        && shapes.stream().allMatch(shape -> isNear(shape, ToneCurve::srgb))) {
      return of(source, Encoding.of(Curve.SRGB, encoding.reason()));
    }
    double white = white(source);
    boolean inverted = source.info().isMinWhite();
    return new Light(
        encoding.curve() == Curve.DOUBTFUL
            ? Encoding.of(Curve.PROFILE, encoding.reason())
            : encoding,
        shapes.stream()
            .map(
                shape ->
                    new ToneCurve(inverted ? x -> 1 - shape.applyAsDouble(1 - x) : shape, white))
            .toArray(ToneCurve[]::new));
  }

  private static List<DoubleUnaryOperator> shapes(ImageInfo info, Encoding encoding) {
    return switch (encoding.curve()) {
      case LINEAR, GAMMA -> List.of(x -> Math.pow(x, encoding.gamma()));
      case SRGB -> List.of(ToneCurve::srgb);
      case PROFILE, DOUBTFUL -> ProfileCurves.of(info.colorProfile(), info.isRgb());
    };
  }

  private static boolean isNear(DoubleUnaryOperator a, DoubleUnaryOperator b) {
    return IntStream.rangeClosed(0, 255)
        .mapToDouble(sample -> sample / 255.0)
        .allMatch(x -> Math.abs(a.applyAsDouble(x) - b.applyAsDouble(x)) < SAME_CURVE);
  }

  /** Floats state no white, so theirs is the least usual one that they hardly exceed. */
  private static double white(ImageSource source) {
    ImageInfo info = source.info();
    if (info.sampleType() != SampleType.FLOAT32) {
      return WhiteLevel.of(info);
    }
    double[] peak = {0};
    Bands.forEach(
        info,
        Bands.rows(info.grid()),
        (channel, frame, band) -> {
          for (float sample : source.read(channel, frame, band)) {
            peak[0] = sample > peak[0] && Float.isFinite(sample) ? sample : peak[0];
          }
        });
    return DoubleStream.of(USUAL_WHITES)
        .filter(white -> peak[0] <= 4 * white)
        .min()
        .orElse(peak[0]);
  }

  /** The curve that was chosen, and why. */
  public Encoding encoding() {
    return encoding;
  }

  public boolean isLinear() {
    return curves.length == 0;
  }

  /** An image's colour channels in linear light. */
  public ImageSource decoded(ImageSource source) {
    if (isLinear()) {
      return source;
    }
    ImageInfo floats = source.info().toBuilder().sampleType(SampleType.FLOAT32).build();
    return new ImageSource() {
      @Override
      public ImageInfo info() {
        return floats;
      }

      @Override
      public float[] read(int channel, int frame, Region region) {
        return map(source.read(channel, frame, region), curve(channel)::decode);
      }
    };
  }

  /** Turns light into samples, in place. */
  public float[] encode(int channel, float[] light) {
    return isLinear() ? light : map(light, curve(channel)::encode);
  }

  /** The sample for one value of light. */
  public double encode(int channel, double light) {
    return isLinear() ? light : curve(channel).encode(light);
  }

  /** Turns a residual b - Ax of a piece of an image from light into samples, in place. */
  public float[] encodeResidual(ImageSource source, Part piece, float[] residual) {
    if (!isLinear()) {
      ToneCurve curve = curve(piece.channel());
      float[] samples = source.read(piece.channel(), piece.frame(), piece.region());
      for (int i = 0; i < residual.length; i++) {
        if (residual[i] != 0) {
          residual[i] = (float) (samples[i] - curve.encode(curve.decode(samples[i]) - residual[i]));
        }
      }
    }
    return residual;
  }

  /**
   * The settings for the decoded image. A sigma is given for the samples, photons for the light.
   */
  public Settings decoded(Settings settings, int channel) {
    return !isLinear() && settings.noise().orElse(null) instanceof Noise.Gaussian given
        ? settings.withNoise(curve(channel).decode(given))
        : settings;
  }

  private ToneCurve curve(int channel) {
    return curves[channel % curves.length];
  }

  private static float[] map(float[] values, DoubleUnaryOperator function) {
    Parallel.range(
        values.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = (float) function.applyAsDouble(values[i]);
          }
        });
    return values;
  }
}
