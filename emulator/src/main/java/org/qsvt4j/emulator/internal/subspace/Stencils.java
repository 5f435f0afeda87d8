package org.qsvt4j.emulator.internal.subspace;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each shape of stencil its own copy of the class {@link StencilLoop}. There the shape is a
 * constant, so the JIT compiles straight code for it, as it would a template.
 */
final class Stencils {
  static final int MAX_TERMS = 7;

  private static final Map<SliceTable.Shape, Loop> LOOPS = new ConcurrentHashMap<>();

  private Stencils() {}

  /** Steps the rows of a stencil, from the slice with a record on; see {@link SliceLoop#step}. */
  interface Loop {
    void step(
        SliceTable table,
        int record,
        int rows,
        double[] memory,
        int u,
        int v,
        int pitch,
        double cos,
        double sin);
  }

  static Loop loop(SliceTable.Shape shape) {
    return LOOPS.computeIfAbsent(shape, Stencils::specialize);
  }

  private static Loop specialize(SliceTable.Shape shape) {
    try (InputStream code = Stencils.class.getResourceAsStream("StencilLoop.class")) {
      Loop loop =
          (Loop)
              MethodHandles.lookup()
                  .defineHiddenClassWithClassData(code.readAllBytes(), shape, true)
                  .lookupClass()
                  .getDeclaredConstructor()
                  .newInstance();
      WarmUp.of(
          shape.terms(),
          (table, memory, empty) ->
              loop.step(table, 0, empty ? 0 : memory.length, memory, 0, 0, 0, 1, 0));
      return loop;
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot specialize the stencil loop", e);
    }
  }

  /** Returns the shape that a copy of {@link StencilLoop} was made for. */
  static SliceTable.Shape shapeOf(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, "_", SliceTable.Shape.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("a class may read its own data", e);
    }
  }
}
