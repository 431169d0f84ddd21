package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.acutance.imaging.Region;
import org.acutance.restore.Monitor;
import org.acutance.restore.internal.flaw.Flaw;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.survey.Amendment;
import org.acutance.restore.internal.survey.Lamp;

/** What was wrong with an image, summed over its tiles so that the user hears each thing once. */
final class Findings {
  private final long[] counts = new long[Flaw.values().length];
  private final Set<String> cautions = new LinkedHashSet<>();
  private double narrowest = 1;
  private double widest = 1;
  private double flicker;

  void count(Flaws flaws, Region region) {
    Flaw[] kinds = Flaw.values();
    Arrays.setAll(counts, i -> counts[i] + flaws.count(kinds[i], region));
    if (flaws.hasStripedColumns()) {
      caution("the columns had offsets of their own, which were removed");
    }
    if (flaws.hasStripedRows()) {
      caution("the rows had offsets of their own, which were removed");
    }
  }

  void amended(Amendment amendment) {
    narrowest = Math.min(narrowest, amendment.width());
    widest = Math.max(widest, amendment.width());
    if (amendment.turned()) {
      caution(
          "the picture fits this PSF far better when it is turned by 180 degrees, so it was;"
              + " give the noise to have it used as it is");
    }
  }

  void levelled(Lamp lamp) {
    flicker = lamp.flicker();
  }

  void caution(String line) {
    cautions.add(line);
  }

  /** Takes in what was found on a tile. */
  void add(Findings tile) {
    Arrays.setAll(counts, i -> counts[i] + tile.counts[i]);
    narrowest = Math.min(narrowest, tile.narrowest);
    widest = Math.max(widest, tile.widest);
    flicker = Math.max(flicker, tile.flicker);
    cautions.addAll(tile.cautions);
  }

  /** Gives a notice for the flawed pixels, and one for each other finding. */
  void tell(Monitor monitor) {
    List<String> kinds = new ArrayList<>();
    Flaw[] flaws = Flaw.values();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0 && flaws[i] == Flaw.GLARE) {
        monitor.notice(
            counts[i]
                + " pixels in "
                + flaws[i].description()
                + " were restored apart from the rest");
      } else if (counts[i] > 0) {
        String fate = flaws[i].isDrawn() ? " (put back)" : " (filled in)";
        kinds.add(counts[i] + " in " + flaws[i].description() + fate);
      }
    }
    if (!kinds.isEmpty()) {
      monitor.notice("pixels that no blur explains were left out: " + String.join(", ", kinds));
    }
    if (narrowest < 1) {
      monitor.notice(resized("is sharper than this PSF allows", "narrowed", narrowest));
    }
    if (widest > 1) {
      monitor.notice(resized("shows a larger blur than this PSF", "widened", widest));
    }
    if (flicker > 0) {
      monitor.notice(
          String.format(
              Locale.ROOT,
              "the lamp flickered by %.1f%% between slices, which was levelled",
              100 * flicker));
    }
    cautions.forEach(monitor::notice);
  }

  private static String resized(String sign, String verb, double share) {
    return String.format(
        Locale.ROOT,
        "the picture %s, so the PSF was %s to %.0f%% of its width;"
            + " check its size, or give the noise to have it used as it is",
        sign,
        verb,
        100 * share);
  }
}
