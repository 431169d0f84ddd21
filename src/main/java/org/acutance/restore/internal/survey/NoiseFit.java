package org.acutance.restore.internal.survey;

import org.acutance.imaging.internal.fft.Filter;

/** Measures noise by the local power of the frequencies where it outweighs the scene. */
final class NoiseFit {
  private NoiseFit() {}

  static NoiseLine of(Windows windows, SpectrumFit spectrum, Statistics.Span span) {
    double[] gains = windows.fft.planeLaplacian();
    double[] scene = spectrum.scene.on(windows.fft);
    double squares = 0;
    double fourths = 0;
    double response = 0;
    for (int k = 0; k < gains.length; k++) {
      double excess = 1 + spectrum.blurPower[k] * scene[k] / spectrum.noiseVariance;
      gains[k] = Math.min(1, gains[k]) / (excess * excess);
      double square = gains[k] * gains[k];
      squares += windows.fft.multiplicity(k) * square;
      fourths += windows.fft.multiplicity(k) * square * square;
      response += windows.fft.multiplicity(k) * square * excess;
    }
    int size = windows.fft.grid().size();
    NoiseLine line =
        new NoiseLine(span, squares * squares / fourths / size, spectrum.noiseVariance);
    double[] noise = new double[windows.grid.size()];
    double toVariance = size / response;
    for (Windows.Window window : windows.all) {
      windows.fft.inverse(window.spectrum, Filter.of(gains), noise, windows.grid);
      for (int i = 0; i < noise.length; i++) {
        if (window.noisy[i] && windows.taper[i] > 0.5) {
          double deviation = noise[i] / windows.taper[i];
          line.add(window.samples[i] - deviation, deviation * deviation * toVariance);
        }
      }
    }
    return line;
  }
}
