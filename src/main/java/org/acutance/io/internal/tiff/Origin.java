package org.acutance.io.internal.tiff;

/** ImageJ's origin of the coordinates, in pixels, and whether y counts upwards from it. */
record Origin(double x, double y, double z, boolean upwards) {}
