package org.qsvt4j.emulator.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.emulator.RandomNodes;
import org.qsvt4j.emulator.internal.Engine;

class ShardedStateTest {
  /** Enough to be dealt into several shards. */
  private static final int QUBITS = 15;

  private static final Circuit FILL =
      new Circuit("fill", QUBITS, new RandomNodes(0).scramble(QUBITS));

  private static <E extends Engine> E run(E engine, Op... ops) {
    List<Leaf> leaves = new ArrayList<>();
    Circuit.of("case", QUBITS, ops).forEachLeaf(leaves::add);
    engine.prepare(leaves).run();
    return engine;
  }

  private static LongArrayList bits(Engine engine) {
    LongArrayList bits = new LongArrayList();
    engine.forEachNonZero(
        (key, re, im) -> {
          bits.add(key);
          bits.add(Double.doubleToLongBits(re + 0.0));
          bits.add(Double.doubleToLongBits(im + 0.0));
        });
    return bits;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void shardsAndThreadsChangeNoBit(int threads) {
    Op[] ops = {Call.of(FILL), Call.of(new RandomNodes(threads).circuit(QUBITS, 80))};
    ShardedState sharded = run(new ShardedState(threads), ops);
    SparseState whole = run(SparseState.zero(), ops);
    assertThat(bits(sharded).equals(bits(whole))).isTrue();
    assertThat(sharded.first(1 << 10)).isEqualTo(whole.first(1 << 10));
  }

  @Test
  void keepsTheDroppedWeightWhenItShrinksToOneShard() {
    Op[] ops = {Call.of(FILL), Call.adjointOf(FILL), Gate.of(GateKind.H, 0)};
    ShardedState sharded = run(new ShardedState(2), ops);
    double dropped = run(SparseState.zero(), ops).droppedWeight();
    assertThat(sharded.nonZeros()).isLessThan(16);
    assertThat(sharded.droppedWeight()).isPositive().isCloseTo(dropped, within(1e-9 * dropped));
  }

  @Test
  void aLoadedStateGoesOnWithTheSameBits() throws IOException {
    ShardedState original = run(new ShardedState(2), Call.of(FILL));
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    original.save(new DataOutputStream(saved));
    ShardedState resumed = new ShardedState(1);
    resumed.load(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    Call gates = Call.of(new RandomNodes(4).circuit(QUBITS, 30));
    assertThat(bits(run(resumed, gates)).equals(bits(run(original, gates)))).isTrue();
  }
}
