package org.acutance.restore.internal.colour;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Luminance;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.survey.Gaps;

/**
 * Gives a restored luminance its colours. One gentle linear filter sharpens both the colours and
 * the luminance of the input. A {@link GuidedFilter} finds how the one follows the other, and
 * applies that to the restored luminance, so that the colours get its edges and lose the filter's
 * rings.
 */
public final class Recolouring {
  /** The filter inverts the blur where that passes more than this share of the power. */
  private static final double RIDGE = 0.02;

  /** Luminance guides colour where it varies by more than this many noise variances. */
  private static final double LEAST_GUIDE = 1;

  /** A channel of a result, and its b - Ax. */
  public record Channel(Volume picture, Volume residual) {}

  private final Window window;
  private final Grid grid;
  private final Blur blur;

  /** The window's source has the colours. The rest of it is what the luminance was solved with. */
  public Recolouring(Window window) {
    this.window = window;
    grid = window.grid();
    blur = Blur.of(window.kernel(), grid, window.boundary());
  }

  /** Red, green and blue. */
  public List<Channel> of(Channel luminance) {
    float[][] rgb = {read(0), read(1), read(2)};
    Volume gray = Volume.of(grid, Luminance.of(rgb[0], rgb[1], rgb[2]));
    double[] observed = Gaps.fill(gray);
    double noise = window.survey().variance() * Math.pow(window.survey().scale(), 2);
    GuidedFilter guided = new GuidedFilter(grid, sharpened(gray), LEAST_GUIDE * noise);
    float[] sharp = luminance.picture.toFloats();
    List<Channel> channels = new ArrayList<>();
    for (float[] samples : rgb) {
      Volume tint = Volume.of(grid, samples);
      Gaps.fill(tint);
      Vectors.addScaled(tint.values(), -1, gray.values(), tint.values());
      Volume restored = Volume.of(grid, guided.predict(sharpened(tint), sharp));
      Volume residual = residual(tint, restored, observed);
      Vectors.addScaled(residual.values(), 1, luminance.residual.values(), residual.values());
      addAboveBlack(luminance.picture.values(), restored.values());
      channels.add(new Channel(restored, residual));
    }
    return channels;
  }

  /** The products with A or A' that have been made. */
  public long applications() {
    return blur.applications();
  }

  private float[] read(int channel) {
    return window.source().read(channel, window.part().frame(), window.part().region());
  }

  private float[] sharpened(Volume plane) {
    return new Volume(grid, blur.invertRoughly(plane.values(), RIDGE)).toFloats();
  }

  /** It takes the place of the data. */
  private Volume residual(Volume data, Volume restored, double[] observed) {
    double[] blurred = new double[grid.size()];
    blur.apply(blur.extend(restored.values()), blurred);
    Vectors.addScaled(data.values(), -1, blurred, data.values());
    Vectors.multiply(observed, data.values(), data.values());
    return data;
  }

  private static void addAboveBlack(double[] luminance, double[] tint) {
    for (int i = 0; i < tint.length; i++) {
      tint[i] = Math.max(0, luminance[i] + tint[i]);
    }
  }
}
