package org.acutance.restore;

/**
 * One step of a {@link Run}, and the method that did its work.
 *
 * @param name what the step is for, such as {@code survey} or {@code final solve}
 * @param iterations those of the method, or 0 if it does not iterate
 */
public record Stage(String name, String method, int iterations, double seconds) {}
