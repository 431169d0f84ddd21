package org.acutance.restore.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Gaps;

/** A region of an image at one time. */
record Place(ImageSource source, int frame, Region region) {
  private static final int PER_AXIS = 3;
  private static final Grid PROBE = new Grid(96, 96, 1);

  /** The most telling of a few places of bounded size, as small probes of them show it. */
  static Place mostTelling(ImageSource source, Grid largest, Tracker tracker) {
    Grid whole = source.info().grid();
    Grid grid = within(largest, whole);
    List<Place> places = new ArrayList<>();
    for (int frame : starts(source.info().frames(), 1, PER_AXIS)) {
      for (int z :
          starts(whole.depth(), grid.depth(), grid.depth() > 1 ? PER_AXIS : 3 * PER_AXIS)) {
        for (Region region : spread(grid, Region.plane(whole, z), PER_AXIS)) {
          places.add(new Place(source, frame, region));
        }
      }
    }
    Place best = places.get(0);
    double most = 0;
    for (int i = 0; i < places.size() && places.size() > 1; i++) {
      tracker.reached(0);
      double worth = places.get(i).worth();
      best = worth > most ? places.get(i) : best;
      most = Math.max(most, worth);
    }
    return best;
  }

  /** Regions of a size, spread evenly across another, from its first plane on. */
  static List<Region> spread(Grid grid, Region whole, int perAxis) {
    List<Region> regions = new ArrayList<>();
    for (int y : starts(whole.grid().height(), grid.height(), perAxis)) {
      for (int x : starts(whole.grid().width(), grid.width(), perAxis)) {
        regions.add(new Region(whole.x() + x, whole.y() + y, whole.z(), grid));
      }
    }
    return regions;
  }

  int colours() {
    ImageInfo info = source.info();
    return info.channels() - (info.hasAlpha() ? 1 : 0);
  }

  /** A channel's samples, with any gaps filled. */
  Volume read(int channel) {
    Volume samples = Volume.read(source, channel, frame, region);
    if (!Double.isFinite(Vectors.sum(samples.values()))) {
      Gaps.fill(samples);
    }
    return samples;
  }

  /** The sum of the colours. */
  Volume gray() {
    Volume sum = read(0);
    for (int channel = 1; channel < colours(); channel++) {
      Vectors.addScaled(sum.values(), 1, read(channel).values(), sum.values());
    }
    return sum;
  }

  private double worth() {
    Region middle =
        new Region(region.x(), region.y(), region.z() + region.grid().depth() / 2, region.grid());
    return spread(within(PROBE, region.grid()), middle, PER_AXIS).stream()
        .mapToDouble(probe -> new Detail(new Place(source, frame, probe).gray()).ofAll())
        .sum();
  }

  private static Grid within(Grid grid, Grid limit) {
    return new Grid(
        Math.min(grid.width(), limit.width()),
        Math.min(grid.height(), limit.height()),
        Math.min(grid.depth(), limit.depth()));
  }

  private static int[] starts(int whole, int part, int count) {
    return IntStream.range(0, count)
        .map(i -> (int) ((long) (whole - part) * i / (count - 1)))
        .distinct()
        .toArray();
  }
}
