package org.acutance.restore.internal.light;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.acutance.imaging.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ToneCurveTest {
  private static final ToneCurve SRGB = new ToneCurve(ToneCurve::srgb, 255);

  @Property(seed = "1", tries = 200)
  void srgbAgreesWithTheJdks(@ForAll @DoubleRange(min = 0, max = 255) double sample) {
    float[] gray = {(float) sample / 255, (float) sample / 255, (float) sample / 255};
    float light = ColorSpace.getInstance(ColorSpace.CS_sRGB).toCIEXYZ(gray)[1];
    assertThat(SRGB.decode(sample)).isCloseTo(255.0 * light, within(0.1));
  }

  @Property(seed = "2", tries = 200)
  void encodingUndoesDecodingAlsoAboveWhite(
      @ForAll @DoubleRange(min = 0, max = 600) double sample,
      @ForAll @DoubleRange(min = 0.4, max = 3) double gamma) {
    ToneCurve curve = new ToneCurve(x -> Math.pow(x, gamma), 255);
    assertThat(curve.encode(curve.decode(sample))).isCloseTo(sample, within(1e-8));
  }

  @Test
  void unobservedStaysUnobservedAndNegativeLightIsBlack() {
    assertThat(SRGB.decode(Double.NaN)).isNaN();
    assertThat(SRGB.encode(Double.NaN)).isNaN();
    assertThat(SRGB.encode(-3)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 128, 230})
  void decodedNoiseHasTheVarianceOfDecodedSamples(double level) {
    Random random = new Random(1);
    double variance =
        DoubleStream.generate(
                () -> SRGB.decode(level + 2 * random.nextGaussian()) - SRGB.decode(level))
            .limit(20_000)
            .map(error -> error * error)
            .average()
            .orElseThrow();
    double predicted = SRGB.decode(new Noise.Gaussian(2)).variance(SRGB.decode(level));
    assertThat(predicted / variance).isBetween(0.75, 1.35);
  }

  @Test
  void theJdksProfilesHaveTheirCurves() {
    byte[] srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    assertThat(ProfileCurves.of(srgb, true))
        .hasSize(3)
        .allSatisfy(curve -> assertThat(curve.applyAsDouble(0.5)).isCloseTo(0.21404, within(1e-4)));
    assertThat(ProfileCurves.of(linear, true).get(1).applyAsDouble(0.3))
        .isCloseTo(0.3, within(1e-4));
  }

  @Test
  void aParametricCurveHasBothItsPieces() {
    ByteBuffer profile = ByteBuffer.allocate(176).put(16, "GRAYXYZ ".getBytes(US_ASCII));
    profile.position(128).putInt(1).put("kTRC".getBytes(US_ASCII)).putInt(144).putInt(32);
    profile.put("para".getBytes(US_ASCII)).putInt(0).putInt(3 << 16);
    for (double value : new double[] {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}) {
      profile.putInt((int) Math.rint(value * 65536));
    }
    DoubleUnaryOperator curve = ProfileCurves.of(profile.array(), false).get(0);
    assertThat(curve.applyAsDouble(0.02)).isCloseTo(0.001548, within(1e-5));
    assertThat(curve.applyAsDouble(0.5)).isCloseTo(0.21404, within(1e-4));
  }

  @Property(seed = "3", tries = 150)
  void aDamagedProfileHasNoCurveOrAnInvertibleOne(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    random.ints(40, 128, 600).forEach(at -> profile[at] = (byte) random.nextInt());
    byte[] cut =
        Arrays.copyOf(profile, random.nextBoolean() ? profile.length : random.nextInt(600));
    for (DoubleUnaryOperator shape : ProfileCurves.of(cut, true)) {
      ToneCurve curve = new ToneCurve(shape, 255);
      assertThat(curve.encode(curve.decode(100))).isCloseTo(100, within(1e-3));
    }
  }
}
