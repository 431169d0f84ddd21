package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.acutance.imaging.Region;
import org.jspecify.annotations.Nullable;

/** Reads rectangles out of pages, for any number of threads. */
final class PageReader {
  private static final int MAX_PAUSED = 8;

  /** Kept so that reading a long compressed strip band by band decodes it only once. */
  private final Deque<RowCursor> paused = new ArrayDeque<>();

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
    for (int top = region.y(); top < bottom; top = nextEdge(top, page.segmentHeight)) {
      int end = Math.min(bottom, nextEdge(top, page.segmentHeight));
      for (int left = region.x(); left < right; left = nextEdge(left, page.segmentWidth)) {
        int count = Math.min(right, nextEdge(left, page.segmentWidth)) - left;
        int first = left % page.segmentWidth * page.step() + sample % page.step();
        int segment = page.segment(sample, left, top);
        long offset = page.offset(segment) + shift;
        RowCursor cursor = resume(page.tags.file, offset, top % page.segmentHeight);
        if (cursor == null) {
          cursor = new RowCursor(page, segment, offset);
        }
        for (int y = top; y < end; y++) {
          int to = at + (y - region.y()) * width + left - region.x();
          page.coding.decode(
              cursor.row(y % page.segmentHeight), first, page.step(), out, to, count);
        }
        pause(cursor);
      }
    }
  }

  private static int nextEdge(int position, int side) {
    return (position / side + 1) * side;
  }

  private synchronized @Nullable RowCursor resume(TiffFile file, long offset, int row) {
    for (Iterator<RowCursor> each = paused.iterator(); row > 0 && each.hasNext(); ) {
      RowCursor cursor = each.next();
      if (cursor.canReach(file, offset, row)) {
        each.remove();
        return cursor;
      }
    }
    return null;
  }

  private synchronized void pause(RowCursor cursor) throws IOException {
    if (cursor.isFinished()) {
      cursor.close();
      return;
    }
    paused.addFirst(cursor);
    if (paused.size() > MAX_PAUSED) {
      paused.removeLast().close();
    }
  }
}
