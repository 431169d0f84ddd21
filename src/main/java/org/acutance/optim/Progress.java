package org.acutance.optim;

/**
 * The state of a solve after an iteration. Iteration 0 is the start.
 *
 * @param residual the solver's measure of stationarity, which is compared with the tolerance
 * @param merit what the solver lowers: the forward-backward envelope, or else the objective
 */
public record Progress(int iteration, double seconds, double residual, double merit) {}
