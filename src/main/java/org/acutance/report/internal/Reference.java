package org.acutance.report.internal;

import org.acutance.imaging.ImageSource;
import org.acutance.options.internal.Recipe;
import org.acutance.restore.Run;

/** The sharp image that results are scored against, and the peak for PSNR and SSIM. */
public record Reference(ImageSource image, double peak) {
  /** A reference with the usual peak. */
  public static Reference of(ImageSource image) {
    return new Reference(image, Quality.peakOf(image));
  }

  /** A reference with the peak that the recipe states, or else the usual one. */
  public static Reference of(ImageSource image, Recipe recipe) {
    return recipe.peak().map(peak -> new Reference(image, peak)).orElseGet(() -> of(image));
  }

  public Quality score(ImageSource result) {
    return Quality.of(result, image, peak);
  }

  public Quality score(ImageSource result, Run run) {
    return Quality.of(result, image, peak, run);
  }
}
