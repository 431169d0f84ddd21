/** The ImageJ plugin. Its commands and their macro keys are supported; its classes are not. */
@NullMarked
package org.acutance.imagej;

import org.jspecify.annotations.NullMarked;
