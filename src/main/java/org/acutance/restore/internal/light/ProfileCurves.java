package org.acutance.restore.internal.light;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the tone curves of a gray or matrix ICC profile (ICC.1:2010, sections 10.5 and 10.16). */
final class ProfileCurves {
  private static final int CONNECTION_SPACE_AT = 20;
  private static final int TAG_TABLE_AT = 128;
  private static final int TAG_LENGTH = 12;
  private static final int VALUES_AT = 12;
  private static final double ONE = 0x10000;

  /** The parameters of each kind of parametric curve. */
  private static final int[] PARAMETERS = {1, 3, 4, 5, 7};

  private final ByteBuffer profile;

  private ProfileCurves(byte[] profile) {
    this.profile = ByteBuffer.wrap(profile);
  }

  /** The curve of each colour, or none if the profile is damaged or has tables in their place. */
  static List<DoubleUnaryOperator> of(byte[] profile, boolean rgb) {
    try {
      ProfileCurves reader = new ProfileCurves(profile);
      List<DoubleUnaryOperator> curves =
          (rgb ? Stream.of("rTRC", "gTRC", "bTRC") : Stream.of("kTRC")).map(reader::curve).toList();
      boolean ofLight = reader.text(CONNECTION_SPACE_AT).equals("XYZ ");
      return ofLight && curves.stream().allMatch(ProfileCurves::rises) ? curves : List.of();
    } catch (IndexOutOfBoundsException | NoSuchElementException unusable) {
      return List.of();
    }
  }

  private static boolean rises(DoubleUnaryOperator curve) {
    return curve.applyAsDouble(1) - curve.applyAsDouble(0) > 0.5
        && IntStream.rangeClosed(0, 4 * 255)
            .allMatch(i -> Double.isFinite(curve.applyAsDouble(i / (4 * 255.0))));
  }

  private DoubleUnaryOperator curve(String name) {
    int entry =
        IntStream.range(0, profile.getInt(TAG_TABLE_AT))
            .map(i -> TAG_TABLE_AT + Integer.BYTES + TAG_LENGTH * i)
            .filter(at -> text(at).equals(name))
            .findFirst()
            .orElseThrow();
    int at = profile.getInt(entry + Integer.BYTES);
    return switch (text(at)) {
      case "curv" -> sampled(at + VALUES_AT, profile.getInt(at + 8));
      case "para" -> parametric(at + VALUES_AT, profile.getChar(at + 8));
      default -> throw new NoSuchElementException(name);
    };
  }

  private DoubleUnaryOperator sampled(int at, int count) {
    if (count <= 1) {
      double gamma = count == 1 ? profile.getChar(at) / 256.0 : 1;
      return x -> Math.pow(x, gamma);
    }
    return x -> {
      int below = Math.min(count - 2, (int) (x * (count - 1)));
      int low = profile.getChar(at + Character.BYTES * below);
      int high = profile.getChar(at + Character.BYTES * (below + 1));
      return (low + (x * (count - 1) - below) * (high - low)) / Character.MAX_VALUE;
    };
  }

  /** (ax + b)^g from d on, and cx below. An offset of the whole curve does not matter. */
  private DoubleUnaryOperator parametric(int at, int kind) {
    double[] p = {1, 1, 0, 0, 0, 0, 0};
    for (int i = 0; i < PARAMETERS[kind]; i++) {
      p[i] = profile.getInt(at + Integer.BYTES * i) / ONE;
    }
    return x -> x < p[4] ? p[3] * x + p[6] : Math.pow(Math.max(0, p[1] * x + p[2]), p[0]) + p[5];
  }

  private String text(int at) {
    return new String(profile.array(), at, 4, StandardCharsets.US_ASCII);
  }
}
