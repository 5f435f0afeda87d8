package org.qsvt4j.linalg.io;

import java.util.Optional;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** The matrix of a file, and the right-hand side if the file holds one too. */
public record StoredSystem(SparseMatrix matrix, Optional<ComplexVector> rightHandSide) {}
