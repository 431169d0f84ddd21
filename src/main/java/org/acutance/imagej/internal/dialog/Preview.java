package org.acutance.imagej.internal.dialog;

import java.awt.image.BufferedImage;
import org.acutance.restore.Monitor;

/** Takes the pictures of a dialog's preview as they become ready. */
public interface Preview extends Monitor {
  /** The side of the two large pictures, in pixels. */
  int SIDE = 256;

  /** Where a picture goes. */
  enum Place {
    LEFT,
    RIGHT,
    THUMBNAIL
  }

  void show(Place place, BufferedImage picture, String caption);
}
