package org.qsvt4j.solver;

/**
 * The seconds that each stage of a solve took.
 *
 * @param angles finding the angles; estimated ones are evaluated later, as the emulator reads them
 * @param encode building the oracle and the circuit
 * @param emulate running the circuit
 * @param check the classical side: factorisation, singular values and the comparison
 */
public record Timings(double angles, double encode, double emulate, double check) {}
