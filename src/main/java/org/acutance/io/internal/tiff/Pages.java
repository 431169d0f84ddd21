package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.acutance.io.internal.Limits;

/**
 * The full-size pages of a file, all alike and all checked to be present. Only their places are
 * kept, so memory does not grow with the number of strips.
 */
final class Pages {
  private static final int REDUCED_SIZE = 1;

  private final TiffFile file;
  private final List<Long> directories;
  private final Page first;
  private final int count;

  /** The distance between pages that follow the first with no directories of their own, or 0. */
  private final long stride;

  private volatile Recent recent;

  private record Recent(int index, Page page) {}

  private Pages(TiffFile file, List<Long> directories, Page first, int count, long stride) {
    this.file = file;
    this.directories = directories;
    this.first = first;
    this.count = count;
    this.stride = stride;
    this.recent = new Recent(0, first);
  }

  static Pages scan(TiffFile file) throws IOException {
    List<Long> directories = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    Page first = null;
    long segments = 0;
    for (long position = file.firstDirectory(); position != 0; ) {
      // A segment takes at least two bytes to list, unless pages share their lists.
      if (!seen.add(position) || segments > file.size() / 2) {
        throw new IOException("damaged: its pages repeat each other");
      }
      Limits.checkPlanes(seen.size());
      Directory tags = new Directory(file, position);
      if (tags.has(Tag.DNG_VERSION) || tags.number(Tag.VOLUME_DEPTH, 1) != 1) {
        throw new IOException("camera raw files and TIFF with volume tiles are not supported");
      }
      if ((tags.number(Tag.SUBFILE_TYPE, 0) & REDUCED_SIZE) == 0) {
        Page page = new Page(tags);
        page.checkStored(file);
        first = first == null ? page : first;
        checkAlike(first, page, seen.size());
        directories.add(position);
        segments += page.segments();
      }
      position = tags.next();
    }
    if (first == null) {
      throw new IOException("the TIFF holds no full-size page");
    }
    return new Pages(file, directories, first, directories.size(), 0);
  }

  /** These pages, as a stack that the metadata says is longer than the list of directories. */
  Pages extendedTo(long planes) throws IOException {
    Limits.checkPlanes((double) planes);
    long length = first.contiguousLength();
    if (count > 1 || length < 0) {
      throw new IOException("incomplete: it states " + planes + " planes and has " + count);
    }
    file.checkHolds(first.offset(0), (long) ((double) length * planes));
    return new Pages(file, directories, first, (int) planes, length);
  }

  int count() {
    return count;
  }

  Page first() {
    return first;
  }

  Page page(int index) throws IOException {
    if (index == 0 || stride > 0) {
      return first;
    }
    Recent known = recent;
    if (known.index() != index) {
      known = new Recent(index, new Page(new Directory(file, directories.get(index))));
      recent = known;
    }
    return known.page();
  }

  /** How far the pixels of a page lie behind the place that {@link #page} states. */
  long shift(int index) {
    return index * stride;
  }

  private static void checkAlike(Page first, Page page, int number) throws IOException {
    if (!page.shape().equals(first.shape())) {
      throw new IOException(
          "its pages are not one stack: the first is "
              + first.shape()
              + " and page "
              + number
              + " is "
              + page.shape());
    }
  }
}
