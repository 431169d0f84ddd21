package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.acutance.io.internal.Limits;

/**
 * The pages of an image, all alike and all checked to be present. Only their places are kept, so
 * memory does not grow with the number of strips.
 */
final class Pages {
  private static final int REDUCED_SIZE = 1;
  private static final String REPEATING = "damaged: its pages repeat each other";

  private final List<Place> directories;
  private final Page first;
  private final int count;

  /** The distance between pages that follow the first with no directories of their own, or 0. */
  private final long stride;

  private volatile Recent recent;

  private record Recent(int index, Page page) {}

  /** Where a page's directory lies. */
  record Place(TiffFile file, long position) {
    Directory directory() throws IOException {
      return new Directory(file, position);
    }
  }

  private Pages(List<Place> directories, Page first, int count, long stride) {

    this.directories = directories;
    this.first = first;
    this.count = count;
    this.stride = stride;
    this.recent = new Recent(0, first);
  }

  /** Every directory of a file, in order. */
  static List<Place> placesIn(TiffFile file) throws IOException {
    List<Place> places = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    for (long position = file.firstDirectory(); position != 0; ) {
      if (!seen.add(position)) {
        throw new IOException(REPEATING);
      }
      Limits.checkPlanes(seen.size());
      places.add(new Place(file, position));
      position = new Directory(file, position).next();
    }
    return places;
  }

  static boolean isReduced(Directory tags) throws IOException {
    return (tags.number(Tag.SUBFILE_TYPE, 0) & REDUCED_SIZE) != 0;
  }

  /** Checks the pages at some places. */
  static Pages at(List<Place> places, boolean skipThumbnails) throws IOException {
    List<Place> directories = new ArrayList<>();
    IdentityHashMap<TiffFile, Long> segments = new IdentityHashMap<>();
    Page first = null;
    for (int i = 0; i < places.size(); i++) {
      Directory tags = places.get(i).directory();
      if (tags.has(Tag.DNG_VERSION) || tags.number(Tag.VOLUME_DEPTH, 1) != 1) {
        throw new IOException("camera raw files and TIFF with volume tiles are not supported");
      }
      // A segment takes at least two bytes to list, unless pages share their lists.
      if (segments.getOrDefault(tags.file, 0L) > tags.file.size() / 2) {
        throw new IOException(REPEATING);
      }
      if (!skipThumbnails || !isReduced(tags)) {
        Page page = new Page(tags);
        page.checkStored(tags.file);
        first = first == null ? page : first;
        checkAlike(first, page, i + 1);
        directories.add(places.get(i));
        segments.merge(tags.file, (long) page.segments(), Long::sum);
      }
    }
    if (first == null) {
      throw new IOException("the TIFF holds no full-size page");
    }
    return new Pages(directories, first, directories.size(), 0);
  }

  /** These pages, as a stack that the metadata says is longer than the list of directories. */
  Pages extendedTo(long planes) throws IOException {
    Limits.checkPlanes((double) planes);
    long length = first.contiguousLength();
    if (count > 1 || length < 0) {
      throw new IOException("incomplete: it states " + planes + " planes and has " + count);
    }
    first.tags.file.checkHolds(first.offset(0), (long) ((double) length * planes));
    return new Pages(directories, first, (int) planes, length);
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
      known = new Recent(index, new Page(directories.get(index).directory()));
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
