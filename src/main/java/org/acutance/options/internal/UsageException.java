package org.acutance.options.internal;

import java.util.function.Supplier;

/** The request is wrong, whatever the files hold. The message is one line for the user. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A complaint in plain words. */
  public UsageException(String message) {
    super(message);
  }

  /** Runs a parser of options, whose refusals are the user's mistakes. */
  public static <T> T checking(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      UsageException wrong = new UsageException(String.valueOf(e.getMessage()));
      wrong.initCause(e);
      throw wrong;
    }
  }
}
