package org.acutance.restore;

/**
 * How an image's samples stand for light. Blur adds light, so samples on a curve are decoded before
 * they are restored, and the result is encoded again.
 */
public enum Transfer {
  /**
   * What the image's colour tags say. Without any, scientific data is linear, and an 8-bit picture
   * is sRGB if its blur shows that.
   */
  AUTO,
  /** The samples are proportional to light. */
  LINEAR,
  /** The samples follow the curve of sRGB, as those of most photographs do. */
  SRGB
}
