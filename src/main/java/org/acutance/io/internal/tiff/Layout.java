package org.acutance.io.internal.tiff;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;

/**
 * How pages make up an image, and what the file's metadata says of it.
 *
 * @param dialect the format's name for users
 * @param order the page of each plane, channel fastest, then slice, then frame; empty when that is
 *     the order of the file. The samples of a pixel share a page and count as one channel here.
 * @param offset what to add to each stored sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a list would box every plane.
record Layout(String dialect, ImageInfo info, int[] order, int offset) {
  /** The info with other dimensions. Each page brings as many channels as a pixel has samples. */
  static ImageInfo.Builder arrange(ImageInfo page, int pageChannels, int slices, int frames) {
    boolean single = pageChannels == 1;
    return page.toBuilder()
        .grid(new Grid(page.grid().width(), page.grid().height(), slices))
        .channels(page.channels() * pageChannels)
        .frames(frames)
        .rgb(page.isRgb() && single)
        .alpha(page.hasAlpha() && single);
  }

  /** The page that holds a plane, given how many channels each page holds. */
  int page(int channel, int slice, int frame, int channelsInPage) {
    int plane = channel + info.channels() * (slice + info.grid().depth() * frame);
    return order.length == 0 ? plane / channelsInPage : order[plane / channelsInPage];
  }
}
