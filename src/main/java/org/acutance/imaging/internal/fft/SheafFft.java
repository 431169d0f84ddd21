package org.acutance.imaging.internal.fft;

/**
 * The unscaled complex FFT of many lines at once, in place. Element j of line i is {@code
 * (re[j][i], im[j][i])}, so each butterfly is a short loop over whole arrays, which HotSpot
 * vectorises; JTransforms would have to gather every line first. The frequencies come out in an
 * order that only the inverse knows, which is all that a convolution needs.
 */
final class SheafFft {
  private static final float SIN_THIRD = (float) Math.sin(2 * Math.PI / 3);

  private final int length;
  private final float[] cosines;
  private final float[] sines;

  SheafFft(int length) {
    this.length = length;
    cosines = new float[length];
    sines = new float[length];
    for (int k = 0; k < length; k++) {
      cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
      sines[k] = (float) -Math.sin(2 * Math.PI * k / length);
    }
  }

  /** The first length from {@code least} up that has no prime factor but 2 and 3. */
  static int fastLength(int least) {
    int best = Integer.MAX_VALUE;
    for (long threes = 1; threes < 3L * least; threes *= 3) {
      long length = threes;
      while (length < least) {
        length *= 2;
      }
      best = (int) Math.min(best, length);
    }
    return best;
  }

  /** Transforms the first {@code lines} lines. */
  void forward(float[][] re, float[][] im, int lines) {
    split(re, im, 0, length, lines);
  }

  /** With its parts exchanged, a number is i times its conjugate: that reverses the rotations. */
  void inverse(float[][] re, float[][] im, int lines) {
    join(im, re, 0, length, lines);
  }

  private void split(float[][] re, float[][] im, int first, int size, int lines) {
    int radix = size % 2 == 0 ? 2 : 3;
    int part = size / radix;
    for (int j = 0; j < part; j++) {
      butterfly(re, im, first + j, part, radix, lines);
      twiddle(re, im, first + j, part, radix, j * (length / size), lines);
    }
    for (int q = 0; part > 1 && q < radix; q++) {
      split(re, im, first + q * part, part, lines);
    }
  }

  private void join(float[][] re, float[][] im, int first, int size, int lines) {
    int radix = size % 2 == 0 ? 2 : 3;
    int part = size / radix;
    for (int q = 0; part > 1 && q < radix; q++) {
      join(re, im, first + q * part, part, lines);
    }
    for (int j = 0; j < part; j++) {
      twiddle(re, im, first + j, part, radix, j * (length / size), lines);
      butterfly(re, im, first + j, part, radix, lines);
    }
  }

  private static void butterfly(float[][] re, float[][] im, int a, int part, int radix, int lines) {
    int b = a + part;
    if (radix == 2) {
      halves(re[a], re[b], lines);
      halves(im[a], im[b], lines);
    } else {
      int c = b + part;
      thirds(re[a], re[b], re[c], lines);
      thirds(im[a], im[b], im[c], lines);
      crossThirds(re[b], im[b], re[c], im[c], lines);
    }
  }

  private void twiddle(float[][] re, float[][] im, int a, int part, int radix, int k, int lines) {
    for (int q = 1; k > 0 && q < radix; q++) {
      rotate(re[a + q * part], im[a + q * part], cosines[q * k], sines[q * k], lines);
    }
  }

  private static void halves(float[] a, float[] b, int lines) {
    for (int i = 0; i < lines; i++) {
      float first = a[i];
      float second = b[i];
      a[i] = first + second;
      b[i] = first - second;
    }
  }

  /** Leaves the sum in a, the part that the other two outputs share in b, and the rest in c. */
  private static void thirds(float[] a, float[] b, float[] c, int lines) {
    for (int i = 0; i < lines; i++) {
      float first = a[i];
      float sum = b[i] + c[i];
      c[i] = SIN_THIRD * (b[i] - c[i]);
      b[i] = first - 0.5f * sum;
      a[i] = first + sum;
    }
  }

  /** Turns b and c into b - ic and b + ic. */
  private static void crossThirds(float[] bRe, float[] bIm, float[] cRe, float[] cIm, int lines) {
    for (int i = 0; i < lines; i++) {
      float sharedRe = bRe[i];
      float sharedIm = bIm[i];
      float restRe = cRe[i];
      float restIm = cIm[i];
      bRe[i] = sharedRe + restIm;
      bIm[i] = sharedIm - restRe;
      cRe[i] = sharedRe - restIm;
      cIm[i] = sharedIm + restRe;
    }
  }

  private static void rotate(float[] re, float[] im, float cosine, float sine, int lines) {
    for (int i = 0; i < lines; i++) {
      float real = re[i];
      float imaginary = im[i];
      re[i] = real * cosine - imaginary * sine;
      im[i] = real * sine + imaginary * cosine;
    }
  }
}
