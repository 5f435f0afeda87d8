package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.internal.TableExpansion;

class TableExpansionTest {
  @Test
  void tablesEqualTheirGates() {
    Circuit circuit = RandomCircuits.of(6, 500, new Random(1));
    List<Op> gates = new ArrayList<>();
    circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, gates::add));
    Emulator emulator = Emulator.of(Backend.SPARSE);
    assertThat(
            emulator
                .postselect(new Circuit("gates", 6, gates), 6)
                .amplitudes()
                .relativeDistance(emulator.postselect(circuit, 6).amplitudes()))
        .isLessThan(1e-12);
    assertThat(circuit.gateCount()).isEqualTo(gates.size());
  }
}
