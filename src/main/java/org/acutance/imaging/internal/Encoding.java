package org.acutance.imaging.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.acutance.imaging.ImageInfo;

/**
 * How an image's samples stand for light.
 *
 * @param gamma the exponent of a {@link Curve#GAMMA}
 * @param reason how that is known, such as "by its sRGB chunk"
 */
public record Encoding(Curve curve, double gamma, String reason) {
  /** The first release copied a profile into what it made, though it blurred the stored values. */
  public static final Encoding DOUBTFUL_PROFILE = of(Curve.DOUBTFUL, "by its ICC profile");

  /** The ways from a sample to its light. */
  public enum Curve {
    LINEAR,
    SRGB,
    GAMMA,
    /** The tone curves of the image's ICC profile. */
    PROFILE,
    /** Those curves or none. */
    DOUBTFUL
  }

  public static Encoding of(Curve curve, String reason) {
    return new Encoding(curve, 1, reason);
  }

  /** Light is the sample to this power. Nothing, if no picture is stored that way. */
  public static Optional<Encoding> ofGamma(double gamma, String reason) {
    if (Math.abs(gamma - 1) < 0.01) {
      return Optional.of(of(Curve.LINEAR, reason));
    }
    boolean plausible = gamma >= 0.2 && gamma <= 5;
    return plausible ? Optional.of(new Encoding(Curve.GAMMA, gamma, reason)) : Optional.empty();
  }

  /** What an image states, by a tag or else by its profile. */
  public static Optional<Encoding> of(ImageInfo image) {
    Encoding profile = of(Curve.PROFILE, "by its ICC profile");
    return image
        .attached(Encoding.class)
        .or(() -> Optional.of(profile).filter(any -> image.colorProfile().length > 0));
  }

  /** The encoding that a {@link #name} in a file's note stands for. */
  public static Optional<Encoding> named(String name) {
    String reason = "by Acutance's note in it";
    if (name.matches("gamma-\\d{1,9}(\\.\\d+)?")) {
      return ofGamma(Double.parseDouble(name.substring("gamma-".length())), reason);
    }
    return Stream.of(Curve.LINEAR, Curve.SRGB, Curve.PROFILE)
        .map(curve -> of(curve, reason))
        .filter(encoding -> encoding.name().equals(name))
        .findFirst();
  }

  /** The name that a file of this image should note, or nothing if its encoding is not known. */
  public static Optional<String> note(ImageInfo image) {
    return of(image).filter(known -> known.curve != Curve.DOUBTFUL).map(Encoding::name);
  }

  /** One word: linear, srgb, profile, or such as gamma-2.2. */
  public String name() {
    return curve.name().toLowerCase(Locale.ROOT)
        + (curve == Curve.GAMMA ? "-" + Lengths.rounded(gamma) : "");
  }
}
