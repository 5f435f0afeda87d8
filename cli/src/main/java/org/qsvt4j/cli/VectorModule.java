package org.qsvt4j.cli;

/**
 * Loads the Vector API into a running JVM. A jar cannot ask for {@code --add-modules}, and that
 * flag prints a warning on every run.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Returns whether the module is there now. Without it, the scalar kernels run. */
  static boolean load() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
