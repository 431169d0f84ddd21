package org.acutance.restore.internal.model;

import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.survey.Survey;

/**
 * What a model is asked to restore: a whole part of an image, or the window of one tile.
 *
 * @param boundary what lies beyond the window
 */
public record Window(
    ImageSource source, Part part, Volume kernel, Boundary boundary, Survey survey) {
  public Grid grid() {
    return part.region().grid();
  }

  public Window with(Survey revised) {
    return new Window(source, part, kernel, boundary, revised);
  }

  /** The samples in the image's units. NaN and infinity mean unobserved. */
  public Volume read() {
    return Volume.read(source, part.channel(), part.frame(), part.region());
  }
}
