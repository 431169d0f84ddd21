package org.acutance.batch.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.acutance.io.internal.FileFormat;
import org.acutance.io.internal.Series;
import org.acutance.report.internal.Numbers;

/**
 * The images that the input files hold. An OME-TIFF may hold several, and one may lie in several
 * files: it is then restored once, under the name of the first of them.
 */
final class Contents {
  private final List<Inputs.Found> leading = new ArrayList<>();
  private final Map<Path, List<Series>> taken = new HashMap<>();
  private final Set<Path> severalSeries = new HashSet<>();
  private final List<Path> parts = new ArrayList<>();
  private int furtherParts;

  Contents(List<Inputs.Found> files) {
    Set<List<Object>> seen = new HashSet<>();
    for (Inputs.Found found : files) {
      List<Series> all =
          found.failure() == null ? Series.in(found.file()) : Series.one(found.file());
      List<Series> fresh = new ArrayList<>(all);
      fresh.removeIf(
          one ->
              one.files().size() > 1
                  && !seen.add(List.of(one.index(), Guard.realPath(one.files().get(0)))));
      fresh.stream()
          .filter(one -> one.files().size() > 1)
          .forEach(one -> parts.addAll(one.files()));
      if (all.size() > 1) {
        severalSeries.add(found.file());
      }
      if (fresh.isEmpty()) {
        furtherParts++;
      } else {
        leading.add(found);
        taken.put(found.file(), fresh);
      }
    }
  }

  /** The files that give their name to an output. */
  List<Inputs.Found> files() {
    return leading;
  }

  /** All files of the images that lie in several. */
  List<Path> parts() {
    return parts;
  }

  List<String> notices() {
    return furtherParts == 0
        ? List.of()
        : List.of(
            "joined "
                + Numbers.count(furtherParts, "file")
                + " to the image of an earlier one, as their OME-XML asks");
  }

  /** A job for each image of a file's job. Several get their numbers into their names. */
  List<Job> split(Job file) {
    boolean several = severalSeries.contains(file.input());
    List<Series> all = Objects.requireNonNull(taken.get(file.input()));
    List<Job> jobs = new ArrayList<>();
    for (Series series : all) {
      String mark = several ? "_s" + (series.index() + 1) : "";
      jobs.add(
          new Job(
              file.input(),
              several ? series.index() : Series.ONLY,
              series.files().stream().mapToLong(part -> part.toFile().length()).sum() / all.size(),
              FileFormat.marked(file.output(), mark),
              file.residual() == null ? null : FileFormat.marked(file.residual(), mark),
              file.points() == null ? null : FileFormat.marked(file.points(), mark),
              file.psf() == null ? null : FileFormat.marked(file.psf(), mark),
              file.reference(),
              file.overwrite(),
              file.detailed()));
    }
    return jobs;
  }
}
