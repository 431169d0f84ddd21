package org.acutance.experiment.internal;

import ij.gui.Plot;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.List;

/** The look that all plots share. */
public final class Plots {
  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final int[] PALETTE = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999
  };

  static final int COLOURS = PALETTE.length;

  private Plots() {}

  /** The plots in one picture, two to a row. This needs no display. */
  public static BufferedImage sheet(List<Plot> plots) {
    return Sheet.of(
        plots.stream()
            .map(plot -> new Figure(plot.getProcessor().getBufferedImage(), "", ""))
            .toList(),
        2);
  }

  static Plot blank(String title, String across, String up) {
    Plot plot = new Plot(title, across, up);
    plot.setFrameSize(470, 290);
    plot.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    return plot;
  }

  static Color colour(int curve) {
    return new Color(PALETTE[curve % COLOURS]);
  }
}
