package org.acutance.io.internal;

import java.io.IOException;

/** A table has text where a number should be, so the column may be one of names or notes. */
public final class TextCellException extends IOException {
  private static final long serialVersionUID = 1;

  public TextCellException(String message) {
    super(message);
  }
}
