package org.acutance.restore.internal.survey;

import org.acutance.imaging.internal.Volume;

/**
 * How a kernel that clearly does not fit a picture is changed before it is used.
 *
 * @param width its new width, as a share of the given one
 * @param turned whether it is turned by half a circle
 */
public record Amendment(double width, boolean turned) {
  public static final Amendment NONE = new Amendment(1, false);

  public Volume applyTo(Volume kernel) {
    Volume resized = Resizing.of(kernel, width);
    return turned ? Turning.of(resized) : resized;
  }
}
