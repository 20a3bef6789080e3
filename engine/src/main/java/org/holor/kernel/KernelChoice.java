package org.holor.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Chooses the kernels once, and says why if they are not the fast ones. */
final class KernelChoice {
  private static final int SCALAR_LANES = 4;

  private KernelChoice() {}

  static Kernels choose() {
    if ("scalar".equals(System.getProperty("holor.kernel"))) {
      return new ScalarKernels(SCALAR_LANES);
    }
    if (!present("jdk.incubator.vector")) {
      return fallBack("Start Java with --add-modules jdk.incubator.vector to use SIMD.");
    }
    Kernels simd = loadSimd();
    if (simd.lanes() < 2 || (simd.lanes() == 2 && lacksFusedMultiplyAdd())) {
      return fallBack("This JVM has no vector fused multiply-add on this processor.");
    }
    return simd;
  }

  // By name, so that the rest of the engine compiles and links without the incubator module.
  private static Kernels loadSimd() {
    try {
      Class<?> simd = Class.forName("org.holor.kernel.SimdKernels");
      return (Kernels) simd.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The engine's jar lacks its SIMD kernels.", e);
    }
  }

  // Asking the JVM is slow, and only processors with 128-bit vectors can lack the instruction.
  private static boolean lacksFusedMultiplyAdd() {
    if (!present("jdk.management")) {
      return false;
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm.getVMOption("UseFMA").getValue().equals("false");
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  private static boolean present(String module) {
    return ModuleLayer.boot().findModule(module).isPresent();
  }

  private static Kernels fallBack(String reason) {
    System.getLogger("org.holor")
        .log(
            System.Logger.Level.WARNING,
            "Holor runs on scalar kernels, which are slower. " + reason);
    return new ScalarKernels(SCALAR_LANES);
  }
}
