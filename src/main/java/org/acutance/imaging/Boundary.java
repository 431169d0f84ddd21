package org.acutance.imaging;

/** What lies beyond an image's edges. */
public enum Boundary {
  /** More of the scene, whose light is blurred into the frame. True of every real picture. */
  UNKNOWN,
  /** The image itself again. Only simulated pictures are like that; real ones ring. */
  PERIODIC
}
