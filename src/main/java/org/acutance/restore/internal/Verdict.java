package org.acutance.restore.internal;

/** What the last check can find, each with its sign and its likely cause. */
enum Verdict {
  /** Nothing. */
  SOUND("", ""),
  RINGS(
      "the result swung far below black",
      "a PSF that is too wide, or too little noise or strength"),
  UNEXPLAINED(
      "the result, blurred again, is far from the picture",
      "pixels that no blur explains, a wrong PSF, or a model that does not suit the scene"),
  GRAINY("the result gained more grain than detail", "too many iterations for this much noise"),
  MISFIT(
      "the PSF explains little of the picture's detail",
      "a PSF of another size, shape or direction");

  private final String sign;
  private final String cause;

  Verdict(String sign, String cause) {
    this.sign = sign;
    this.cause = cause;
  }

  /** The warning for a fault that a gentler restoration has cured, or has not. */
  String warning(boolean cured) {
    String outcome = cured ? "it was restored more gently" : "it may be worse than the input";
    return sign + ", so " + outcome + "; the likely cause is " + cause;
  }
}
