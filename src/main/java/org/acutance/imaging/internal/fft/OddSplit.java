package org.acutance.imaging.internal.fft;

/**
 * One Cooley-Tukey step: it turns a complex line into three or five shorter ones, in place. The
 * transform of part q holds the frequencies that leave the remainder q.
 */
final class OddSplit {
  private static final double SIN_THIRD = Math.sin(2 * Math.PI / 3);
  private static final double COS_FIFTH = Math.cos(2 * Math.PI / 5);
  private static final double SIN_FIFTH = Math.sin(2 * Math.PI / 5);
  private static final double COS_TWO_FIFTHS = Math.cos(4 * Math.PI / 5);
  private static final double SIN_TWO_FIFTHS = Math.sin(4 * Math.PI / 5);

  private final int parts;

  /** The doubles in one part. */
  private final int stride;

  /** The twiddle factor of each element of the line. */
  private final double[] twiddles;

  OddSplit(int length, int parts) {
    this.parts = parts;
    int part = length / parts;
    stride = 2 * part;
    twiddles = new double[2 * length];
    for (int i = 0; i < length; i++) {
      double angle = -2 * Math.PI * (i % part) * Math.floorDiv(i, part) / length;
      twiddles[2 * i] = Math.cos(angle);
      twiddles[2 * i + 1] = Math.sin(angle);
    }
  }

  /** Splits each line between two offsets, or joins its parts again, without scaling. */
  void apply(double[] values, int from, int to, boolean split) {
    for (int line = from; line < to; line += twiddles.length) {
      if (parts == 3) {
        thirds(values, line, split);
      } else {
        fifths(values, line, split);
      }
    }
  }

  private void thirds(double[] values, int line, boolean split) {
    double sine = split ? SIN_THIRD : -SIN_THIRD;
    for (int a = 0, b = stride, c = 2 * stride; a < stride; a += 2, b += 2, c += 2) {
      double bRe = real(values, line, b, split);
      double bIm = imaginary(values, line, b, split);
      double cRe = real(values, line, c, split);
      double cIm = imaginary(values, line, c, split);
      double evenRe = values[line + a] - 0.5 * (bRe + cRe);
      double evenIm = values[line + a + 1] - 0.5 * (bIm + cIm);
      double oddRe = sine * (bIm - cIm);
      double oddIm = sine * (cRe - bRe);
      values[line + a] += bRe + cRe;
      values[line + a + 1] += bIm + cIm;
      store(values, line, b, evenRe + oddRe, evenIm + oddIm, split);
      store(values, line, c, evenRe - oddRe, evenIm - oddIm, split);
    }
  }

  private void fifths(double[] values, int line, boolean split) {
    double sine = split ? SIN_FIFTH : -SIN_FIFTH;
    double doubleSine = split ? SIN_TWO_FIFTHS : -SIN_TWO_FIFTHS;
    for (int a = 0; a < stride; a += 2) {
      double aRe = values[line + a];
      double aIm = values[line + a + 1];
      double bRe = real(values, line, a + stride, split);
      double bIm = imaginary(values, line, a + stride, split);
      double cRe = real(values, line, a + 2 * stride, split);
      double cIm = imaginary(values, line, a + 2 * stride, split);
      double dRe = real(values, line, a + 3 * stride, split);
      double dIm = imaginary(values, line, a + 3 * stride, split);
      double eRe = real(values, line, a + 4 * stride, split);
      double eIm = imaginary(values, line, a + 4 * stride, split);
      values[line + a] = aRe + (bRe + eRe) + (cRe + dRe);
      values[line + a + 1] = aIm + (bIm + eIm) + (cIm + dIm);

      double evenRe = aRe + COS_FIFTH * (bRe + eRe) + COS_TWO_FIFTHS * (cRe + dRe);
      double evenIm = aIm + COS_FIFTH * (bIm + eIm) + COS_TWO_FIFTHS * (cIm + dIm);
      double oddRe = sine * (bIm - eIm) + doubleSine * (cIm - dIm);
      double oddIm = -sine * (bRe - eRe) - doubleSine * (cRe - dRe);
      store(values, line, a + stride, evenRe + oddRe, evenIm + oddIm, split);
      store(values, line, a + 4 * stride, evenRe - oddRe, evenIm - oddIm, split);

      evenRe = aRe + COS_TWO_FIFTHS * (bRe + eRe) + COS_FIFTH * (cRe + dRe);
      evenIm = aIm + COS_TWO_FIFTHS * (bIm + eIm) + COS_FIFTH * (cIm + dIm);
      oddRe = doubleSine * (bIm - eIm) - sine * (cIm - dIm);
      oddIm = sine * (cRe - dRe) - doubleSine * (bRe - eRe);
      store(values, line, a + 2 * stride, evenRe + oddRe, evenIm + oddIm, split);
      store(values, line, a + 3 * stride, evenRe - oddRe, evenIm - oddIm, split);
    }
  }

  /** Splitting twiddles what it writes, and joining undoes that as it reads. */
  private double real(double[] values, int line, int i, boolean split) {
    double re = values[line + i];
    return split ? re : re * twiddles[i] + values[line + i + 1] * twiddles[i + 1];
  }

  private double imaginary(double[] values, int line, int i, boolean split) {
    double im = values[line + i + 1];
    return split ? im : im * twiddles[i] - values[line + i] * twiddles[i + 1];
  }

  private void store(double[] values, int line, int i, double re, double im, boolean split) {
    double cos = twiddles[i];
    double sin = twiddles[i + 1];
    values[line + i] = split ? re * cos - im * sin : re;
    values[line + i + 1] = split ? re * sin + im * cos : im;
  }
}
