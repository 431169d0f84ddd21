package org.acutance.experiment.internal;

import java.awt.image.BufferedImage;

/** A picture with a caption of two lines. */
public record Figure(BufferedImage picture, String title, String detail) {
  /** An empty place in a row of figures. */
  static Figure blank() {
    return new Figure(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), "", "");
  }
}
