package org.qsvt4j.export.internal.reader;

import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;

/**
 * A for loop.
 *
 * @param uniform whether every turn does the same, so that one shared body serves them all
 */
record Loop(
    Position at, NumberType type, int slot, Sequence values, Statement body, boolean uniform)
    implements Statement {

  @Override
  public void run(Block block) {
    Sequence.Members members = values.members(block.variables().clone());
    block.budget().enter(at);
    if (uniform && members.size() > 1) {
      Block turn = new Block(block.budget(), block.variables());
      body.run(turn);
      block.budget().keepSyntax(3, at);
      Body all = turn.finish("loop").repeated(members.size());
      block.call(all, Register.range(0, all.circuit().qubits()), false, Controls.NONE, at);
    } else {
      block.budget().spend(members.size(), at);
      for (long k = 0; k < members.size(); k++) {
        block.set(slot, type.convert(members.member().applyAsDouble(k), at));
        body.run(block);
      }
    }
    block.budget().leave();
  }
}
