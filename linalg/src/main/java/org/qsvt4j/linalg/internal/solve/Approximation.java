package org.qsvt4j.linalg.internal.solve;

import org.qsvt4j.linalg.ComplexVector;

/**
 * A classical solution.
 *
 * @param error an estimate of its own relative error, in the 2-norm
 */
public record Approximation(ComplexVector x, double error) {}
