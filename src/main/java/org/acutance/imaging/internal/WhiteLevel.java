package org.acutance.imaging.internal;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;

/** The sample that stands for white, where that is less than the largest of the sample type. */
public record WhiteLevel(int value) {
  /** The white of an image of integers. A level that was stated for another depth is void. */
  public static double of(ImageInfo image) {
    SampleType type = image.sampleType();
    return image
        .attached(WhiteLevel.class)
        .filter(level -> type == (level.value > 0xff ? SampleType.UINT16 : SampleType.UINT8))
        .map(level -> (double) level.value)
        .orElse(type.max());
  }
}
