package org.qsvt4j.examples;

import java.util.Optional;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.RightHandSide;

/**
 * What one example is. Its constructor only reads the parameters, and leaves all work for later.
 */
interface ExampleDefinition {
  Operator operator();

  RightHandSide rightHandSide();

  /** Returns the hand-made oracle, if there is one. */
  default Optional<BlockEncoding> oracle() {
    return Optional.empty();
  }
}
