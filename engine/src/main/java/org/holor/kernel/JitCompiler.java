package org.holor.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;

/**
 * Tells whether this JVM turns the Vector API into vector instructions. Where it does not, each
 * operation allocates its result, and the SIMD kernels are many times slower than the scalar ones.
 */
final class JitCompiler {
  private static final String TO_INSIST = " Use an OpenJDK build, or try -Dholor.kernel=simd.";
  private static final int FIRST_GRAAL_WITH_VECTORS = 25;

  private JitCompiler() {}

  /** What keeps vector code from being compiled, with the way out. */
  static Optional<String> obstacle() {
    String name = System.getProperty("java.vm.name", "");
    if (!name.contains("Server VM")) {
      return Optional.of("%s is not known to compile vector code.%s".formatted(name, TO_INSIST));
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode")) {
      return Optional.of("The JIT compiler is off. Drop -Xint or -XX:TieredStopAtLevel=0.");
    }
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
      Optional<String> flagged = new Flags().obstacle();
      if (flagged.isPresent()) {
        return flagged;
      }
    }
    return mode.contains("emulated-client")
        ? Optional.of(
            "The optimizing compiler is off. Drop -XX:+NeverActAsServerClassMachine, or whichever"
                + " flag leaves only C1.")
        : Optional.empty();
  }

  /** HotSpot's flags. A class of its own, since only it needs the module jdk.management. */
  private static final class Flags {
    private final HotSpotDiagnosticMXBean vm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);

    Optional<String> obstacle() {
      if (value("TieredCompilation").equals("true")
          && List.of("0", "1", "2", "3").contains(value("TieredStopAtLevel"))) {
        return Optional.of(
            "The optimizing compiler is off. Drop -XX:TieredStopAtLevel=%s."
                .formatted(value("TieredStopAtLevel")));
      }
      if (value("CompilationMode").equals("quick-only")) {
        return Optional.of("The optimizing compiler is off. Drop -XX:CompilationMode=quick-only.");
      }
      for (String flag : List.of("UseCompiler", "Inline", "InlineNatives", "EnableVectorSupport")) {
        if (value(flag).equals("false")) {
          return Optional.of("Vector code is not compiled. Drop -XX:-%s.".formatted(flag));
        }
      }
      if (value("UseJVMCICompiler").equals("true")
          && Runtime.version().feature() < FIRST_GRAAL_WITH_VECTORS) {
        return Optional.of(
            "This Graal compiler may not compile vector code. Use -XX:-UseJVMCICompiler, or try"
                + " -Dholor.kernel=simd.");
      }
      return value("UseFMA").equals("false")
          ? Optional.of(
              "The JVM uses no fused multiply-add. Drop -XX:-UseFMA or -XX:UseAVX=0, or let the"
                  + " virtual machine pass on the processor's FMA.")
          : Optional.empty();
    }

    /** Empty for a flag that this JVM lacks, or that is locked and so has its default. */
    private String value(String flag) {
      try {
        return vm.getVMOption(flag).getValue();
      } catch (IllegalArgumentException unknown) {
        return "";
      }
    }
  }
}
