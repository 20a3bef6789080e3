package org.holor.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Does for a kernel what a C++ compiler does for a template. It loads the kernel's own bytecode
 * again as a hidden class, whose {@code static final} fields take the given constants. Each copy
 * has its own profile and machine code, so degrees that share a JVM do not slow each other.
 *
 * @param <K> the kernel's type
 */
final class Specializer<K> {
  private final Class<K> kind;
  private final Class<? extends K> template;
  private final Map<List<Integer>, Constructor<?>> copies = new HashMap<>();

  Specializer(Class<K> kind, Class<? extends K> template) {
    this.kind = kind;
    this.template = template;
  }

  /** Calls the one constructor of the copy for these constants. */
  synchronized K create(List<Integer> constants, Object... arguments) {
    try {
      Constructor<?> copy = copies.get(constants);
      if (copy == null) {
        copy = load(constants).getDeclaredConstructors()[0];
        copies.put(constants, copy);
      }
      return kind.cast(copy.newInstance(arguments));
    } catch (ReflectiveOperationException | IOException e) {
      throw new IllegalStateException("Cannot specialize " + template.getName() + ".", e);
    }
  }

  /** The constant at this index, for the copy that asks. */
  static int constant(MethodHandles.Lookup copy, int index) {
    try {
      return MethodHandles.classDataAt(copy, ConstantDescs.DEFAULT_NAME, Integer.class, index);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("A kernel must pass its own lookup.", e);
    }
  }

  private Class<?> load(List<Integer> constants) throws IOException, IllegalAccessException {
    try (InputStream bytecode = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      if (bytecode == null) {
        throw new IOException("The class loader does not give out its bytecode.");
      }
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(bytecode.readAllBytes(), constants, true)
          .lookupClass();
    }
  }
}
