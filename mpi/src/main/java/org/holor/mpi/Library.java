package org.holor.mpi;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A loaded MPI library. In Java, every argument of its functions is a {@code long}. */
@SuppressWarnings("restricted") // Calling C is this class's job.
final class Library {
  private static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");
  private static final int RTLD_NOW = 2;
  private static final int RTLD_GLOBAL = MAC ? 0x8 : 0x100;
  private static final int RTLD_NOLOAD = MAC ? 0x10 : 0x4;

  /** The JVM handles signals such as SIGSEGV as a matter of course, and must be left to. */
  private static final Map<String, String> LEAVE_SIGNALS_ALONE =
      Map.of(
          "UCX_ERROR_SIGNALS",
          "",
          "UCX_DEBUG_SIGNO",
          "0",
          "OMPI_MCA_opal_signal",
          "",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1");

  private final long library;
  private final Flavour flavour;

  private Library(long library) {
    this.library = library;
    this.flavour = find(Flavour.Handle.WORLD.symbol) != 0 ? Flavour.OPEN_MPI : Flavour.MPICH;
  }

  /** The library that this process has loaded already, or else the first that can be. */
  static Library load() {
    List<String> candidates = Flavour.candidates(System.getenv());
    try (Arena arena = Arena.ofConfined()) {
      LEAVE_SIGNALS_ALONE.forEach(
          (name, value) ->
              system(
                  "setenv",
                  "ppi",
                  arena.allocateFrom(name).address(),
                  arena.allocateFrom(value).address(),
                  0));
      for (int mode : new int[] {RTLD_NOLOAD, 0}) {
        for (String file : candidates) {
          long library =
              system(
                  "dlopen",
                  "pi",
                  arena.allocateFrom(file).address(),
                  RTLD_NOW | RTLD_GLOBAL | mode);
          if (library != 0) {
            return new Library(library);
          }
        }
      }
    }
    throw new IllegalStateException(
        "Cannot load an MPI library: tried %s. Install Open MPI or MPICH, or name the library's file in HOLOR_MPI_LIBRARY."
            .formatted(String.join(", ", candidates)));
  }

  Flavour flavour() {
    return flavour;
  }

  long handle(Flavour.Handle handle) {
    return flavour == Flavour.MPICH ? handle.value : symbol(handle.symbol);
  }

  long handleSize() {
    return flavour == Flavour.MPICH ? Integer.BYTES : Long.BYTES;
  }

  long readHandle(MemorySegment at) {
    return flavour == Flavour.MPICH
        ? at.get(ValueLayout.JAVA_INT, 0)
        : at.get(ValueLayout.JAVA_LONG, 0);
  }

  /** The C handle of a communicator, from its Fortran one. */
  long fromFortran(int communicator) {
    return flavour == Flavour.MPICH
        ? communicator
        : invoke(bind(symbol("MPI_Comm_f2c"), 'p', "i"), communicator);
  }

  /**
   * A function that returns a status. Its arguments are spelt p for pointer, i for int, h for
   * handle.
   */
  MethodHandle function(String name, String arguments) {
    return bind(symbol(name), 'i', arguments.replace('h', flavour == Flavour.MPICH ? 'i' : 'p'));
  }

  /** Calls a function the slow way, and checks its status. */
  void call(String name, String arguments, long... values) {
    check(name, invoke(function(name, arguments), values));
  }

  void check(String name, long status) {
    if (status != 0) {
      try (Arena arena = Arena.ofConfined()) {
        MemorySegment text = arena.allocate(4096);
        invoke(
            function("MPI_Error_string", "ipp"),
            status,
            text.address(),
            arena.allocate(ValueLayout.JAVA_INT).address());
        throw new IllegalStateException("%s failed: %s".formatted(name, text.getString(0)));
      }
    }
  }

  private long symbol(String name) {
    long address = find(name);
    if (address == 0) {
      throw new IllegalStateException(
          "The library that was loaded for MPI has no %s. Check HOLOR_MPI_LIBRARY."
              .formatted(name));
    }
    return address;
  }

  private long find(String name) {
    try (Arena arena = Arena.ofConfined()) {
      return system("dlsym", "pp", library, arena.allocateFrom(name).address());
    }
  }

  private static long system(String name, String arguments, long... values) {
    long address =
        Linker.nativeLinker()
            .defaultLookup()
            .find(name)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "The MPI binding needs Linux or macOS, for it calls " + name + "."))
            .address();
    return invoke(bind(address, name.startsWith("dl") ? 'p' : 'i', arguments), values);
  }

  private static MethodHandle bind(long address, char result, String arguments) {
    IntFunction<MemoryLayout> layout =
        letter -> letter == 'i' ? ValueLayout.JAVA_INT : ValueLayout.JAVA_LONG;
    FunctionDescriptor signature =
        FunctionDescriptor.of(
            layout.apply(result), arguments.chars().mapToObj(layout).toArray(MemoryLayout[]::new));
    return MethodHandles.explicitCastArguments(
        Linker.nativeLinker().downcallHandle(MemorySegment.ofAddress(address), signature),
        MethodType.methodType(long.class, Collections.nCopies(arguments.length(), long.class)));
  }

  private static long invoke(MethodHandle function, long... values) {
    try {
      return (long) function.invokeWithArguments(Arrays.stream(values).boxed().toList());
    } catch (Throwable e) {
      throw new IllegalStateException("A call into the MPI library failed.", e);
    }
  }
}
