package org.acutance.restore.internal.part;

import org.acutance.imaging.Region;

/** A region of one channel at one time point. */
public record Part(int channel, int frame, Region region) {}
