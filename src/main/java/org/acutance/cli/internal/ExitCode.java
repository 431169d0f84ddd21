package org.acutance.cli.internal;

/** How a command ended. Scripts depend on the numbers. */
public enum ExitCode {
  DONE(0),
  FAILED(1),
  USAGE(2),
  /** The result was written, but a solver stopped short of its tolerance. */
  STOPPED_SHORT(3);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
