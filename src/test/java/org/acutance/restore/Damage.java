package org.acutance.restore;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Random;
import java.util.function.BiPredicate;
import javax.imageio.ImageIO;
import org.acutance.imaging.Image;

/**
 * A square picture with everyday flaws put into it at random, and the pixels that they destroyed.
 */
final class Damage {
  enum Kind {
    DEAD_LINE,
    BORDER,
    HOT_PIXELS,
    COSMIC_RAYS,
    SCALE_BAR,
    STRIPES,
    JPEG,
    DEMOSAICING
  }

  final BitSet destroyed = new BitSet();

  private final Image clean;
  private final float[] samples;
  private final int side;
  private final Random random;

  Damage(Image clean, Kind kind, Random random) {
    this.clean = clean;
    this.random = random;
    samples = Scenes.samples(clean);
    side = clean.info().grid().width();
    int place = random.nextInt(10, side - 50);
    boolean upright = random.nextBoolean();
    double slant = random.nextDouble(0.4);
    switch (kind) {
      case DEAD_LINE -> paint((x, y) -> (upright ? x : y) == place, 0);
      case BORDER -> paint((x, y) -> x + slant * y < 10 + place / 3.0, 0);
      case HOT_PIXELS -> paint((x, y) -> random.nextInt(800) == 0, random.nextInt(400, 4000));
      case COSMIC_RAYS -> cosmicRays();
      case SCALE_BAR -> paint((x, y) -> x >= place && x < place + 40 && y / 4 == side / 4 - 3, 300);
      case STRIPES -> stripes(upright, random.nextDouble(1, 4));
      case JPEG -> jpeg();
      case DEMOSAICING -> demosaic();
    }
  }

  Image image() {
    return Image.of(clean.info().grid(), samples.clone());
  }

  double psnr(Image image, Image truth) {
    return Outcome.psnr(image, truth, i -> !destroyed.get(i));
  }

  private void paint(BiPredicate<Integer, Integer> where, float value) {
    for (int i = 0; i < samples.length; i++) {
      if (where.test(i % side, i / side)) {
        samples[i] = value;
        destroyed.set(i);
      }
    }
  }

  private void cosmicRays() {
    for (int ray = 0; ray < 4; ray++) {
      int start = random.nextInt(side * (side - 10));
      int step = side + random.nextInt(-1, 2);
      for (int i = start; i < start + 7 * step; i += step) {
        samples[i] += random.nextInt(200, 600);
        destroyed.set(i);
      }
    }
  }

  private void stripes(boolean upright, double deviation) {
    double[] offsets =
        random.doubles(side).map(unused -> deviation * random.nextGaussian()).toArray();
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) offsets[upright ? i % side : i / side];
    }
  }

  private void jpeg() {
    BufferedImage gray = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
    for (int i = 0; i < samples.length; i++) {
      gray.getRaster()
          .setSample(i % side, i / side, 0, Math.max(0, Math.min(255, Math.round(samples[i]))));
    }
    try {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      ImageIO.write(gray, "jpg", file);
      ImageIO.read(new ByteArrayInputStream(file.toByteArray()))
          .getRaster()
          .getSamples(0, 0, side, side, 0, samples);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Half the pixels are the mean of their neighbours, as a camera's green ones are. */
  private void demosaic() {
    for (int y = 1; y < side - 1; y++) {
      for (int i = y * side + 1 + y % 2; i < (y + 1) * side - 1; i += 2) {
        samples[i] = (samples[i - 1] + samples[i + 1] + samples[i - side] + samples[i + side]) / 4;
      }
    }
  }
}
