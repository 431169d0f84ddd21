/**
 * ImageJ's images and selections as sources and sinks of samples. It opens no window, and uses no
 * other part of the plugin.
 */
@NullMarked
package org.acutance.imagej.internal.pixels;

import org.jspecify.annotations.NullMarked;
