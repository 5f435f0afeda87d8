package org.qsvt4j.emulator.internal.checkpoint;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.LongConsumer;

/** A computation of many steps that can be saved between them. */
public interface Resumable {
  long steps();

  /** Runs the steps after the first {@code done}, and reports each point where it can be saved. */
  void runFrom(long done, LongConsumer reached);

  void save(DataOutput out) throws IOException;

  void load(DataInput in) throws IOException;
}
