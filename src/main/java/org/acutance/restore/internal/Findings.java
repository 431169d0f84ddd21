package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.acutance.restore.Monitor;
import org.acutance.restore.internal.flaw.Flaw;
import org.acutance.restore.internal.flaw.Flaws;

/** What was wrong with an image, summed over its tiles so that the user hears each thing once. */
public final class Findings {
  private final long[] counts = new long[Flaw.values().length];
  private final Set<String> cautions = new LinkedHashSet<>();
  private double narrowest = 1;

  void count(Flaws flaws) {
    Flaw[] kinds = Flaw.values();
    Arrays.setAll(counts, i -> counts[i] + flaws.count(kinds[i]));
  }

  /** Notes that the PSF was used at this share of its width. */
  void narrowed(double share) {
    narrowest = Math.min(narrowest, share);
  }

  void caution(String line) {
    cautions.add(line);
  }

  /** Takes in what was found on a tile. */
  public void add(Tile tile) {
    Arrays.setAll(counts, i -> counts[i] + tile.findings().counts[i]);
    narrowed(tile.findings().narrowest);
    cautions.addAll(tile.findings().cautions);
  }

  /** Gives a notice for the flawed pixels, and one for each other finding. */
  public void tell(Monitor monitor) {
    List<String> kinds = new ArrayList<>();
    Flaw[] flaws = Flaw.values();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        String fate = flaws[i].isDrawn() ? " (put back)" : " (filled in)";
        kinds.add(counts[i] + " in " + flaws[i].description() + fate);
      }
    }
    if (!kinds.isEmpty()) {
      monitor.notice("pixels that no blur explains were left out: " + String.join(", ", kinds));
    }
    if (narrowest < 1) {
      monitor.notice(
          "the picture is sharper than this PSF allows, so the PSF was narrowed to "
              + Math.round(100 * narrowest)
              + "% of its width; check its size, or give the noise to have it used as it is");
    }
    cautions.forEach(monitor::notice);
  }
}
