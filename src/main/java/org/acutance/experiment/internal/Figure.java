package org.acutance.experiment.internal;

import java.awt.image.BufferedImage;
import org.acutance.imaging.ImageSource;

/** A picture with a caption of two lines. */
public record Figure(BufferedImage picture, String title, String detail) {
  /** An image shown from black at zero to white at this value. */
  public static Figure of(ImageSource image, double white, String title, String detail) {
    return new Figure(Preview.projection(image).render(0, white), title, detail);
  }

  /** An empty place in a row of figures. */
  static Figure blank() {
    return new Figure(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), "", "");
  }
}
