package org.acutance.io.internal.tiff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.acutance.imaging.ImageInfo;

/** A TIFF that is neither ImageJ's nor OME: a stack, unless Python's tifffile named its axes. */
final class PlainDescription {
  private PlainDescription() {}

  static Layout layout(String description, ImageInfo page, int pages, List<String> notices)
      throws IOException {
    boolean shaped = description.startsWith("{\"shape\"");
    if (shaped && description.contains("\"truncated\": true")) {
      throw new IOException("tifffile's truncated form is not supported; save it with every page");
    }
    Optional<Axes> named = Optional.empty();
    if (shaped && description.contains("\"axes\"")) {
      named = namedAxes(description).filter(axes -> axes.planes() == pages);
    }
    if (named.isEmpty() && pages > 1) {
      notices.add("its " + pages + " pages are taken as the slices of one stack");
    }
    Axes axes = named.orElse(new Axes(1, pages, 1, Axes.NATURAL));
    ImageInfo info = Layout.arrange(page, axes).notes(shaped ? "" : description).build();
    return new Layout("TIFF", info, axes, List.of(), 0);
  }

  /** The axes before Y, which run from slowest to fastest, if they are among C, Z and T. */
  private static Optional<Axes> namedAxes(String description) {
    try {
      JsonObject json = JsonParser.parseString(description).getAsJsonObject();
      JsonArray shape = json.getAsJsonArray("shape");
      String names = json.get("axes").getAsString();
      StringBuilder order = new StringBuilder(names.substring(0, names.indexOf('Y'))).reverse();
      int[] sizes = new int[Axes.NATURAL.length()];
      for (int i = 0; i < sizes.length; i++) {
        char axis = Axes.NATURAL.charAt(i);
        int at = names.substring(0, names.indexOf('Y')).indexOf(axis);
        sizes[i] = at < 0 ? 1 : Math.max(0, shape.get(at).getAsInt());
        order.append(at < 0 ? String.valueOf(axis) : "");
      }
      return Optional.of(new Axes(sizes[0], sizes[1], sizes[2], order.toString()))
          .filter(axes -> Axes.isOrder(axes.order()));
    } catch (RuntimeException anotherShapeOfJson) {
      return Optional.empty();
    }
  }
}
