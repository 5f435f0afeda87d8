package org.qsvt4j.cli;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** Does the JVM's slow first-time work on another core, while the command line is modelled. */
final class HeadStart extends Thread {
  private final CompletableFuture<Boolean> vectorModule = new CompletableFuture<>();

  HeadStart() {
    super("qsvt-head-start");
    setDaemon(true);
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // The format is there to load the locale's data.
  public void run() {
    try {
      vectorModule.complete(VectorModule.load());
    } finally {
      vectorModule.complete(false);
    }
    String.format(Locale.ROOT, "%,d %.2f %.2e %.4g", 1000, 0.5, 0.5, 0.5);
  }

  /** The kernels look for the Vector API only once, so nothing may run before this returns. */
  void awaitVectorModule() {
    vectorModule.join();
  }
}
