package org.acutance.io.internal.tiff;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.acutance.imaging.ImageInfo;

/** A TIFF that is neither ImageJ's nor OME: a stack, unless Python's tifffile named its axes. */
final class PlainDescription {
  private PlainDescription() {}

  /** How many pages the stack has when tifffile left out all directories but one, else 0. */
  static long images(String description, Page page) throws IOException {
    if (!isShaped(description) || !description.contains("\"truncated\": true")) {
      return 0;
    }
    double samples = 1;
    for (int size : shape(description)) {
      samples *= size;
    }
    return (long) (samples / page.width / page.height / page.samples);
  }

  static Layout layout(String description, ImageInfo page, int pages, List<String> notices)
      throws IOException {
    boolean shaped = isShaped(description);
    String names = shaped && description.contains("\"axes\"") ? namesBeforeY(description) : "";
    Optional<Axes> named = Optional.empty();
    if (!names.isEmpty()) {
      named = axes(names, shape(description)).flatMap(all -> all.ofPages(pages, page.channels()));
    }
    if (named.isEmpty() && pages > 1) {
      notices.add("its " + pages + " pages are taken as the slices of one stack");
    }
    if (named.isEmpty() && page.channels() > 1 && (names.endsWith("Z") || names.endsWith("T"))) {
      notices.add("its axis " + names.charAt(names.length() - 1) + " is stored as channels");
    }
    Axes axes = named.orElse(new Axes(1, pages, 1, Axes.NATURAL));
    ImageInfo info = Layout.arrange(page, axes).notes(shaped ? "" : description).build();
    return new Layout("TIFF", info, axes, 0);
  }

  /** Told without parsing, because loading the parser takes longer than reading a small file. */
  private static boolean isShaped(String description) {
    return description.startsWith("{") && description.contains("\"shape\": [");
  }

  /** The axes, named from slowest to fastest, if they are among C, Z and T. */
  private static Optional<Axes> axes(String names, int[] shape) {
    StringBuilder order = new StringBuilder(names).reverse();
    int[] sizes = new int[Axes.NATURAL.length()];
    for (int i = 0; i < sizes.length; i++) {
      char axis = Axes.NATURAL.charAt(i);
      int at = names.indexOf(axis);
      sizes[i] = at < 0 || at >= shape.length ? 1 : Math.max(0, shape[at]);
      order.append(at < 0 ? String.valueOf(axis) : "");
    }
    return Axes.isOrder(order.toString())
        ? Optional.of(new Axes(sizes[0], sizes[1], sizes[2], order.toString()))
        : Optional.empty();
  }

  private static String namesBeforeY(String description) throws IOException {
    String names = field(description, "axes", String.class).orElse("");
    return names.substring(0, Math.max(0, names.indexOf('Y')));
  }

  private static int[] shape(String description) throws IOException {
    return field(description, "shape", int[].class).orElse(new int[0]);
  }

  private static <T> Optional<T> field(String description, String key, Class<T> type)
      throws IOException {
    try {
      Gson gson = new Gson();
      JsonObject json = gson.fromJson(description, JsonObject.class);
      return Optional.ofNullable(gson.fromJson(json.get(key), type));
    } catch (JsonParseException | IllegalArgumentException e) {
      throw new IOException("damaged: its tifffile description has no valid " + key, e);
    }
  }
}
