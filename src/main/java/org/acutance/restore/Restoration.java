package org.acutance.restore;

import java.util.List;
import org.acutance.imaging.Image;

/** A restored image and the record of its solves. */
public final class Restoration {
  private final Image image;
  private final List<Run> runs;
  private final List<Point> points;

  Restoration(Image image, List<Run> runs, List<Point> points) {
    this.points = List.copyOf(points);
    this.image = image;
    this.runs = List.copyOf(runs);
  }

  /** The result, as 32-bit samples in the input's units, with the input's metadata. */
  public Image image() {
    return image;
  }

  /** One entry per solve. */
  public List<Run> runs() {
    return runs;
  }

  /** The points that {@link Model#SPARSE} found. The other models find none. */
  public List<Point> points() {
    return points;
  }
}
