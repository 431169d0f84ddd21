package org.acutance.batch.internal;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern that the shell left alone: quoted, or typed on Windows.
 *
 * @param start the folders before the first wildcard
 * @param depth how many levels below them a match can lie
 */
record Glob(Path start, int depth, PathMatcher matcher) {
  static boolean isPattern(String text) {
    return firstWildcard(text) >= 0;
  }

  static Glob of(String text) {
    String pattern = text.replace(File.separatorChar, '/');
    int cut = pattern.lastIndexOf('/', firstWildcard(pattern)) + 1;
    String rest = pattern.substring(cut);
    int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
    try {
      // In a shell, **/ also matches no folder at all.
      PathMatcher matcher =
          FileSystems.getDefault().getPathMatcher("glob:" + rest.replace("**/", "{**/,}"));
      return new Glob(Path.of(pattern.substring(0, cut)), depth, matcher);
    } catch (PatternSyntaxException e) {
      // Then it was meant as a name, and that file is missing.
      return new Glob(Path.of(pattern.substring(0, cut)), 1, name -> false);
    }
  }

  /** Whether a path below the start matches. */
  boolean matches(Path name) {
    return matcher.matches(name);
  }

  private static int firstWildcard(String text) {
    Matcher wildcard = Pattern.compile("[*?\\[{]").matcher(text);
    return wildcard.find() ? wildcard.start() : -1;
  }
}
