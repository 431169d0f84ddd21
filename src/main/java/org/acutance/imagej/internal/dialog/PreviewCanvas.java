package org.acutance.imagej.internal.dialog;

import ij.Prefs;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.acutance.imagej.internal.dialog.Preview.Place;

/** Two pictures side by side, with a thumbnail and messages below. For the event thread only. */
@SuppressWarnings("serial")
final class PreviewCanvas extends Canvas {
  private static final int LINE = 16;
  private static final int GAP = 6;
  private static final int THUMBNAIL = 80;
  private static final int TOP = LINE + GAP;
  private static final int FOOT = TOP + Preview.SIDE + 2 * GAP;
  private static final int FULL_WIDTH = 2 * Preview.SIDE + GAP;
  private static final Color EMPTY = new Color(0x404040);
  private static final Color VEIL = new Color(0x90404040, true);
  private static final Color BAR = new Color(0x0072b2);
  private static final Color FAILURE = new Color(0xb00020);

  private record Figure(BufferedImage picture, String caption) {}

  private final double scale = Prefs.getGuiScale();
  private final Map<Place, Figure> figures = new EnumMap<>(Place.class);
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean working;
  private boolean failed;
  private double share;

  PreviewCanvas() {
    setFocusable(false);
    setPreferredSize(new Dimension((int) (scale * FULL_WIDTH), (int) (scale * (FOOT + THUMBNAIL))));
  }

  /** Veils the last result until the next is ready. */
  void start() {
    notes.clear();
    failed = false;
    working = true;
    progress(0);
  }

  void progress(double share) {
    this.share = share;
    repaint(100);
  }

  void put(Place place, BufferedImage picture, String caption) {
    figures.put(place, new Figure(picture, caption));
    repaint();
  }

  void note(String text) {
    notes.add(text);
    repaint();
  }

  void finish() {
    working = false;
    repaint();
  }

  void fail(String reason) {
    figures.keySet().retainAll(Set.of(Place.LEFT));
    notes.clear();
    notes.add(reason);
    failed = true;
    finish();
  }

  void clear() {
    figures.clear();
    notes.clear();
    finish();
  }

  @Override
  public void update(Graphics screen) {
    paint(screen);
  }

  @Override
  public void paint(Graphics screen) {
    Image buffer = createImage(getWidth(), getHeight());
    Graphics2D g = (Graphics2D) buffer.getGraphics();
    g.scale(scale, scale);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    Rectangle right = new Rectangle(Preview.SIDE + GAP, TOP, Preview.SIDE, Preview.SIDE);
    draw(g, Place.LEFT, new Rectangle(0, TOP, Preview.SIDE, Preview.SIDE), 0, LINE);
    draw(g, Place.RIGHT, right, right.x, LINE);
    if (working) {
      g.setColor(VEIL);
      g.fill(right);
      g.setColor(Color.WHITE);
      g.drawString("Working... " + (int) (100 * share) + "%", right.x + GAP, TOP + LINE);
      g.setColor(BAR);
      g.fillRect(right.x, TOP + right.height, (int) (share * right.width), 4);
    }
    if (figures.containsKey(Place.THUMBNAIL)) {
      Rectangle corner = new Rectangle(0, FOOT, THUMBNAIL, THUMBNAIL);
      draw(g, Place.THUMBNAIL, corner, THUMBNAIL + GAP, FOOT + LINE - 4);
      drawNotes(g, THUMBNAIL + GAP, FOOT + 2 * LINE - 4);
    } else {
      drawNotes(g, 0, FOOT + LINE - 4);
    }
    g.dispose();
    screen.drawImage(buffer, 0, 0, null);
  }

  private void draw(Graphics2D g, Place place, Rectangle frame, int captionX, int captionY) {
    g.setColor(EMPTY);
    g.fill(frame);
    Figure figure = figures.get(place);
    if (figure == null) {
      return;
    }
    BufferedImage picture = figure.picture();
    double fit = (double) frame.width / Math.max(picture.getWidth(), picture.getHeight());
    double zoom = fit >= 1 ? Math.floor(fit) : fit; // Uneven pixels would look like artefacts.
    int width = (int) Math.ceil(zoom * picture.getWidth());
    int height = (int) Math.ceil(zoom * picture.getHeight());
    g.drawImage(
        picture,
        frame.x + (frame.width - width) / 2,
        frame.y + (frame.height - height) / 2,
        width,
        height,
        null);
    g.setColor(getForeground());
    g.drawString(figure.caption(), captionX, captionY);
  }

  private void drawNotes(Graphics2D g, int x, int top) {
    g.setColor(failed ? FAILURE : getForeground());
    int y = top;
    for (String note : notes) {
      for (String line :
          Messages.wrap(note, text -> x + g.getFontMetrics().stringWidth(text) <= FULL_WIDTH)) {
        g.drawString(line, x, y);
        y += LINE;
      }
    }
  }
}
