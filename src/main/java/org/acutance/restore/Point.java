package org.acutance.restore;

/**
 * A point of light that {@link Model#SPARSE} found. Its position is in pixels, with the first
 * pixel's centre at 0. Each error is one standard deviation.
 *
 * @param channel from 0
 * @param frame the time point, from 0
 * @param z with a 2-D PSF, the slice that the point was found in; its error is then 0
 * @param flux all its light, in the image's units; in linear light if the image was decoded
 * @param background the level of a pixel beneath it, in the same units
 */
public record Point(
    int channel,
    int frame,
    double x,
    double y,
    double z,
    double flux,
    double background,
    double xError,
    double yError,
    double zError,
    double fluxError,
    double backgroundError) {}
