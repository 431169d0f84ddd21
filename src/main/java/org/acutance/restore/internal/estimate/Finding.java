package org.acutance.restore.internal.estimate;

import org.acutance.imaging.Psf;
import org.jspecify.annotations.Nullable;

/**
 * What an estimate came to.
 *
 * @param psf what to restore with; null if the image is best left as it is
 * @param flags those that give the same PSF on the command line; empty if none do
 * @param description in a few words
 * @param warning why there is no PSF or only a cautious one; empty if all is well
 * @param curved whether the blur showed that a picture with no tag is on the sRGB curve
 */
public record Finding(
    @Nullable Psf psf, String flags, String description, String warning, boolean curved) {
  Finding(@Nullable Psf psf, String flags, String description, String warning) {
    this(psf, flags, description, warning, false);
  }

  Finding onCurve() {
    return new Finding(psf, flags, description, warning, psf != null);
  }

  static Finding none(String reason) {
    return new Finding(null, "", "none", reason + ", so it was left as it is");
  }
}
