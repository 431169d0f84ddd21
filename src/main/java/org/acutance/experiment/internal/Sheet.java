package org.acutance.experiment.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;

/** Lays pictures out side by side in one picture. */
public final class Sheet {
  private static final int GAP = 12;
  private static final int LINE = 18;
  private static final float FONT_SIZE = 14;

  private Sheet() {}

  /** Whether captions and plots can be drawn. A server's Java often has no fonts. */
  public static boolean canDrawText() {
    try {
      of(List.of(new Figure(Figure.blank().picture(), "a", "")), 1);
      return true;
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return false;
    }
  }

  /** The figures in rows of so many, each above its caption, if any has one. */
  public static BufferedImage of(List<Figure> figures, int columns) {
    int width = figures.stream().mapToInt(f -> f.picture().getWidth()).max().orElse(1);
    int height = figures.stream().mapToInt(f -> f.picture().getHeight()).max().orElse(1);
    boolean captioned = figures.stream().anyMatch(f -> !f.title().isEmpty());
    int cellWidth = Math.max(width, Preview.LEAST_SIDE) + GAP;
    int cellHeight = height + GAP + (captioned ? 2 * LINE + 4 : 0);
    int rows = (figures.size() + columns - 1) / columns;
    BufferedImage sheet =
        new BufferedImage(
            GAP + cellWidth * Math.min(columns, figures.size()),
            GAP + cellHeight * rows,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      int x = GAP + i % columns * cellWidth;
      int y = GAP + i / columns * cellHeight;
      pen.drawImage(figure.picture(), x, y, null);
      pen.setColor(new Color(0x1d2430));
      write(pen, figure.title(), Font.BOLD, x, y + height + LINE, cellWidth - GAP);
      pen.setColor(new Color(0x4d5766));
      write(pen, figure.detail(), Font.PLAIN, x, y + height + 2 * LINE, cellWidth - GAP);
    }
    pen.dispose();
    return sheet;
  }

  /** Writes a line, in a smaller size if it would not fit. */
  private static void write(Graphics2D pen, String text, int style, int x, int y, int room) {
    float size = FONT_SIZE;
    do {
      pen.setFont(new Font(Font.SANS_SERIF, style, 1).deriveFont(size));
      size -= 0.5f;
    } while (size > 5 && pen.getFontMetrics().stringWidth(text) > room);
    pen.drawString(text, x, y);
  }
}
