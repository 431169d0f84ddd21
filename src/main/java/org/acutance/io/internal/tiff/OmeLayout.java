package org.acutance.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.acutance.io.FileException;
import org.acutance.io.internal.FileFormat;
import org.acutance.io.internal.Limits;
import org.acutance.io.internal.Series;
import org.acutance.io.internal.ome.OmeImage;
import org.acutance.io.internal.ome.OmeXml;

/** Which pages of which files hold the planes of an OME-TIFF. It owns the further files. */
final class OmeLayout implements Closeable {
  private final Path path;
  private final TiffFile own;
  private final String ownUuid;
  private final List<OmeImage> images;
  private final List<FileChannel> opened = new ArrayList<>();
  private final Map<Path, List<Pages.Place>> places = new HashMap<>();

  /** Whether the metadata speaks of no other file, so that this one may have any name. */
  private final boolean alone;

  OmeLayout(Path path, TiffFile own, String description) throws IOException {
    this.path = path;
    this.own = own;
    ownUuid = OmeXml.uuidOf(description);
    OmeXml xml = OmeXml.parse(description);
    Optional<String> elsewhere = xml.metadataFile();
    images =
        (elsewhere.isPresent() ? OmeXml.parse(metadataIn(beside(elsewhere.get()))) : xml).images();
    Set<String> files = new HashSet<>();
    for (OmeImage image : images) {
      image.runs().forEach(run -> files.add(run.uuid() + run.file()));
    }
    alone = files.size() == 1 && elsewhere.isEmpty();
  }

  /** The images that have a page in this file, thumbnails aside. */
  List<Series> series() throws IOException {
    List<Series> series = new ArrayList<>();
    for (int index = 0; index < images.size(); index++) {
      List<OmeImage.Run> runs = images.get(index).runs();
      Optional<OmeImage.Run> here = runs.stream().filter(this::isHere).findFirst();
      if (here.isPresent() && (images.size() == 1 || !isThumbnail(here.get().page()))) {
        Set<Path> files = new LinkedHashSet<>();
        for (OmeImage.Run run : runs) {
          files.add(fileOf(run));
        }
        series.add(new Series(index, List.copyOf(files)));
      }
    }
    if (series.isEmpty()) {
      throw OmeImage.damaged("describes no image in this file");
    }
    return series;
  }

  /** The image of an index, or the only one. */
  OmeImage image(int wanted) throws IOException {
    List<Series> series = series();
    for (Series one : series) {
      if (series.size() == 1 || one.index() == wanted) {
        return images.get(one.index());
      }
    }
    throw new IOException(
        "holds "
            + series.size()
            + " OME series, and only 'acutance deblur' and 'info' take them all;"
            + " save the one that you want as its own file");
  }

  /** An image's pages, in the order of {@link #axes}. */
  Pages pages(OmeImage image, List<String> notices) throws IOException {
    List<OmeImage.Run> runs = image.runs();
    Page first = new Page(place(runs.get(0), 0).directory());
    if (image.size('X') != first.width || image.size('Y') != first.height) {
      throw OmeImage.damaged("states another width or height than its pages have");
    }
    Axes axes = axes(image, first.samples);
    Limits.checkPlanes(axes.planes());
    Map<Integer, Pages.Place> placed = new TreeMap<>();
    for (OmeImage.Run run : runs) {
      if (run.channel() >= axes.channels()
          || run.slice() >= axes.slices()
          || run.frame() >= axes.frames()) {
        throw OmeImage.damaged("places a page outside the image");
      }
      int start = axes.index(run.channel(), run.slice(), run.frame());
      int there = placesIn(run).size() - run.page();
      for (int i = 0; i < Math.min(Math.min(run.count(), there), axes.planes() - start); i++) {
        if (placed.put(start + i, place(run, i)) != null) {
          throw OmeImage.damaged("names two pages for one plane");
        }
      }
    }
    if (placed.size() < axes.planes()) {
      throw new IOException(
          "incomplete: its OME-XML states "
              + (long) axes.planes()
              + " planes and it has "
              + placed.size());
    }
    int pages = places.values().stream().mapToInt(List::size).sum();
    if (images.size() == 1 && placed.size() < pages) {
      notices.add("its OME-XML uses only " + placed.size() + " of its " + pages + " pages");
    }
    return Pages.at(List.copyOf(placed.values()), false);
  }

  static Axes axes(OmeImage image, int channelsInPage) throws IOException {
    String order = image.order();
    if (!order.startsWith("XY") || !Axes.isOrder(order.substring(2))) {
      throw OmeImage.damaged("has no valid dimension order");
    }
    int sizeC = image.size('C');
    int channels = sizeC % channelsInPage == 0 ? sizeC / channelsInPage : sizeC;
    return new Axes(channels, image.size('Z'), image.size('T'), order.substring(2));
  }

  @Override
  public void close() throws IOException {
    for (FileChannel channel : opened) {
      channel.close();
    }
  }

  private boolean isHere(OmeImage.Run run) {
    if (alone || (run.uuid().isEmpty() && run.file().isEmpty())) {
      return true;
    }
    boolean byName = ownUuid.isEmpty() || run.uuid().isEmpty();
    return byName
        ? run.file().equals(String.valueOf(path.getFileName()))
        : run.uuid().equals(ownUuid);
  }

  private boolean isThumbnail(int page) throws IOException {
    List<Pages.Place> all = ownPlaces();
    return page < all.size() && Pages.isReduced(all.get(page).directory());
  }

  private Path fileOf(OmeImage.Run run) throws IOException {
    return isHere(run) ? path : beside(run.file());
  }

  /** A file that the metadata names, which must lie in this one's folder or below it. */
  private Path beside(String name) throws IOException {
    try {
      Path relative = Path.of(name).normalize();
      if (!name.isEmpty() && relative.getRoot() == null && !relative.startsWith("..")) {
        return path.resolveSibling(relative);
      }
    } catch (InvalidPathException e) {
      throw new IOException("its OME-XML names a part '" + name + "' that no file can be", e);
    }
    throw new IOException("its OME-XML names a part '" + name + "' that is not in its folder");
  }

  private Pages.Place place(OmeImage.Run run, int offset) throws IOException {
    List<Pages.Place> all = placesIn(run);
    if (run.page() >= all.size() - offset) {
      throw OmeImage.damaged("names a page that is not there");
    }
    return all.get(run.page() + offset);
  }

  private List<Pages.Place> ownPlaces() throws IOException {
    if (!places.containsKey(path)) {
      places.put(path, Pages.placesIn(own));
    }
    return Objects.requireNonNull(places.get(path));
  }

  private List<Pages.Place> placesIn(OmeImage.Run run) throws IOException {
    Path file = fileOf(run);
    if (isHere(run)) {
      return ownPlaces();
    }
    List<Pages.Place> all = places.get(file);
    if (all == null) {
      try {
        FileChannel channel = open(file);
        opened.add(channel);
        TiffFile part = TiffFile.of(channel);
        String uuid = OmeXml.uuidOf(part.description());
        if (!uuid.isEmpty() && !run.uuid().isEmpty() && !uuid.equals(run.uuid())) {
          throw new IOException("it belongs to another image");
        }
        all = Pages.placesIn(part);
      } catch (IOException e) {
        throw lacking(file, e);
      }
      places.put(file, all);
    }
    return all;
  }

  /** A companion file holds plain XML. */
  private static String metadataIn(Path file) throws IOException {
    try (FileChannel channel = open(file)) {
      if (FileFormat.find(file).isPresent()) {
        return TiffFile.of(channel).description();
      }
      Limits.checkMemory(4.0 * channel.size());
      return Files.readString(file);
    } catch (IOException e) {
      throw lacking(file, e);
    }
  }

  private static FileChannel open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return FileChannel.open(file);
  }

  private static IOException lacking(Path part, IOException cause) {
    String reason = new FileException(part, cause).reason();
    return new IOException(
        "incomplete: its part " + part.getFileName() + " cannot be read (" + reason + ")", cause);
  }
}
