package org.acutance.imaging;

/** How a file stores a sample. */
public enum SampleType {
  UINT8(8, 0, 255),
  INT8(8, Byte.MIN_VALUE, Byte.MAX_VALUE),
  UINT16(16, 0, 65535),
  INT16(16, Short.MIN_VALUE, Short.MAX_VALUE),
  FLOAT32(32, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final int bits;
  private final double min;
  private final double max;

  SampleType(int bits, double min, double max) {
    this.bits = bits;
    this.min = min;
    this.max = max;
  }

  /** Bits per sample. */
  public int bits() {
    return bits;
  }

  /** The least value that can be stored. */
  public double min() {
    return min;
  }

  /** The greatest value that can be stored. */
  public double max() {
    return max;
  }
}
