/**
 * The ImageJ plugin. Its commands and their macro keys are supported; its classes are not. It may
 * use every floor but {@code cli} and {@code spark}.
 */
@NullMarked
package org.acutance.imagej;

import org.jspecify.annotations.NullMarked;
