package org.qsvt4j.circuits.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qsvt4j.circuits.BasisStates.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.RandomOps;

class TableExpansionTest {
  @Test
  void tablesEqualTheirGates() {
    Circuit circuit = new RandomOps(6, new Random(1)).circuit(500);
    List<Op> gates = new ArrayList<>();
    circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, gates::add));
    assertThat(state(new Circuit("gates", 6, gates), 6).relativeDistance(state(circuit, 6)))
        .isLessThan(1e-12);
    assertThat(circuit.gateCount()).isEqualTo(gates.size());
  }
}
