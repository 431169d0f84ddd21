package org.acutance.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import org.acutance.imaging.Region;

/** Reads rectangles out of pages, for any number of threads. */
final class PageReader implements Closeable {
  /** A compressed segment of more bytes is worth keeping, if only a part of it is asked for. */
  private static final long LONG_SEGMENT = 1 << 20;

  private final UnpackedSegments unpacked = new UnpackedSegments();

  private interface RowsUser {
    void use(Rows rows) throws IOException;
  }

  /**
   * Reads one sample of each pixel in a region's rectangle into {@code out}, from index {@code at}.
   *
   * @param shift how far the pixels lie behind the place that the page states
   */
  void read(Page page, long shift, int sample, Region region, float[] out, int at)
      throws IOException {
    int width = region.grid().width();
    int right = region.x() + width;
    int bottom = region.y() + region.grid().height();
    boolean whole = width == page.width && region.grid().height() == page.height;
    for (int top = region.y(); top < bottom; top = nextEdge(top, page.segmentHeight)) {
      int firstRow = top % page.segmentHeight;
      int height = Math.min(bottom, nextEdge(top, page.segmentHeight)) - top;
      for (int left = region.x(); left < right; left = nextEdge(left, page.segmentWidth)) {
        int count = Math.min(right, nextEdge(left, page.segmentWidth)) - left;
        int first = left % page.segmentWidth * page.step() + sample % page.step();
        int to = at + (top - region.y()) * width + left - region.x();
        RowsUser copy =
            rows -> {
              for (int y = 0; y < height; y++) {
                page.coding.decode(
                    rows.row(firstRow + y), first, page.step(), out, to + y * width, count);
              }
            };
        int segment = page.segment(sample, left, top);
        long offset = page.offset(segment) + shift;
        if (whole || !isLong(page, segment) || !readUnpacked(page, segment, offset, copy)) {
          try (RowCursor cursor = new RowCursor(page, segment, offset)) {
            copy.use(cursor);
          }
        }
      }
    }
  }

  private static int nextEdge(int position, int side) {
    return (position / side + 1) * side;
  }

  private static boolean isLong(Page page, int segment) {
    return page.compression != Compression.NONE
        && (long) page.rows(segment) * page.rowBytes() > LONG_SEGMENT;
  }

  private synchronized boolean readUnpacked(Page page, int segment, long offset, RowsUser user)
      throws IOException {
    Rows rows = unpacked.rows(page, segment, offset);
    if (rows != null) {
      user.use(rows);
    }
    return rows != null;
  }

  @Override
  public synchronized void close() throws IOException {
    unpacked.close();
  }
}
