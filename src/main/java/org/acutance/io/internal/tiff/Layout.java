package org.acutance.io.internal.tiff;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;

/**
 * How pages make up an image, and what the file's metadata says of it.
 *
 * @param dialect the format's name for users
 * @param axes the pages' axes, along which the samples of a pixel count as one channel
 * @param offset what to add to each stored sample
 */
record Layout(String dialect, ImageInfo info, Axes axes, int offset) {
  /** The info of one page, extended along the axes. */
  static ImageInfo.Builder arrange(ImageInfo page, Axes axes) {
    boolean single = axes.channels() == 1;
    return page.toBuilder()
        .grid(new Grid(page.grid().width(), page.grid().height(), axes.slices()))
        .channels(page.channels() * axes.channels())
        .frames(axes.frames())
        .rgb(page.isRgb() && single)
        .alpha(page.hasAlpha() && single);
  }

  /** The page that holds a plane. */
  int page(int channel, int slice, int frame) {
    int channelsInPage = info.channels() / axes.channels();
    return axes.index(channel / channelsInPage, slice, frame);
  }
}
