package org.acutance.options.internal;

/** An option's text does not have the form that the option takes. */
public final class MalformedValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String key;

  MalformedValueException(String key, String expected, String text, String hint) {
    super(key + " must be " + expected + ", not '" + text + "'" + hint);
    this.key = key;
  }

  public String key() {
    return key;
  }
}
