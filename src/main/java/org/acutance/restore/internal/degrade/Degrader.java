package org.acutance.restore.internal.degrade;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;
import org.acutance.restore.internal.Alpha;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;

/**
 * Simulates a camera: blurs an image and adds noise. The result has the input's size and units, and
 * depends on the seed alone. With unknown borders the scene beyond the frame is the mirror image.
 * Photon noise turns a blurred value v into {@code offset + gain * Poisson((v - offset) / gain)}.
 * Blur and photons act on linear light, and Gaussian noise on the encoded samples.
 */
public record Degrader(Psf psf, Boundary boundary, Noise noise, long seed, Transfer transfer) {
  /** A degrader that blurs the samples as they are stored. */
  public Degrader(Psf psf, Boundary boundary, Noise noise, long seed) {
    this(psf, boundary, noise, seed, Transfer.LINEAR);
  }

  /**
   * A degrader with the borders and noise of the settings. Where a restoration would estimate the
   * noise there is none, and photon noise has a gain of 1.
   */
  public static Degrader of(Psf psf, Settings settings, long seed) {
    Noise unstated = settings.photonNoise() ? new Noise.Photon(1, 0) : new Noise.Gaussian(0);
    return new Degrader(
        psf, settings.boundary(), settings.noise().orElse(unstated), seed, settings.transfer());
  }

  /** The source's description, made to say how the result was blurred if its tags would not. */
  public ImageInfo describe(ImageSource source) {
    Light light = Light.ofSharp(source, transfer);
    ImageInfo info = source.info();
    boolean plain = light.isLinear() && Encoding.of(info).isEmpty();
    return plain ? info : info.toBuilder().attach(light.encoding()).build();
  }

  /** Degrades an image into memory, as 32-bit samples. */
  public Image degrade(ImageSource source, Consumer<String> notices) {
    Image result = Image.blank(describe(source).toBuilder().sampleType(SampleType.FLOAT32).build());
    degrade(source, result, notices);
    return result;
  }

  /** Degrades an image one plane at a time, or one stack at a time if the PSF is 3-D. */
  public void degrade(ImageSource source, ImageSink result, Consumer<String> notices) {
    NoiseSampler sampler = new NoiseSampler(noise, seed);
    Parts parts = Parts.of(source.info(), psf, notices);
    Light light = Light.ofSharp(source, transfer);
    Blur blur = null;
    int channel = -1;
    for (Part part : parts.all()) {
      if (blur == null || part.channel() != channel) {
        channel = part.channel();
        blur = Blur.of(parts.kernel(part), part.region().grid(), boundary);
      }
      Volume volume = Volume.read(light.decoded(source), channel, part.frame(), part.region());
      degradeInPlace(volume.values(), blur, sampler, value -> light.encode(part.channel(), value));
      result.write(channel, part.frame(), part.region(), volume.toFloats());
    }
    Alpha.copy(source, result);
  }

  private void degradeInPlace(
      double[] values, Blur blur, NoiseSampler sampler, DoubleUnaryOperator encoder) {
    if (!Double.isFinite(Vectors.sum(values))) {
      throw new IllegalArgumentException(
          "the image holds NaN or infinite values, which a blur would spread everywhere");
    }
    blur.apply(blur.extend(values), values);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          noise instanceof Noise.Photon
              ? encoder.applyAsDouble(sampler.observe(values[i]))
              : sampler.observe(encoder.applyAsDouble(values[i]));
    }
  }
}
