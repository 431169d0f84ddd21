package org.acutance.restore.internal.part;

import org.acutance.imaging.Region;

/** A region of one channel at one time point. */
public record Part(int channel, int frame, Region region) {
  /** Where a region of this part's own grid lies in the image. */
  public Region inImage(Region inside) {
    return new Region(
        region.x() + inside.x(), region.y() + inside.y(), region.z() + inside.z(), inside.grid());
  }
}
