package org.holor.bindings.c;

import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.holor.mesh.ElementSet;
import org.jspecify.annotations.Nullable;

/** holor_element_set_... */
final class HostSet {
  private final ElementSet set;
  private int[] copy = {};

  // The host's array at the last call. It is usually the same at the next.
  private long address;
  private IntBuffer memory = IntBuffer.allocate(0);

  private HostSet(ElementSet set) {
    this.set = set;
  }

  static void on(long mesh, long result) {
    Handles.give(new HostSet(ElementSet.on(MeshFunctions.mesh(mesh))), null, result);
  }

  static void assign(long handle, long elements, long count) {
    assignFrom(handle, elements, count, 0);
  }

  static void assignFrom(long handle, long elements, long count, int first) {
    HostSet host = of(handle);
    int length = (int) Pointers.checked(elements, count, "elements");
    if (count > Integer.MAX_VALUE / Integer.BYTES) {
      throw new IllegalArgumentException(
          "The length of the elements is %s, which is past 2^29.".formatted(count));
    }
    if (length > 0 && (elements != host.address || length > host.memory.capacity())) {
      host.address = elements;
      host.memory =
          Pointers.wrap(elements, length * Integer.BYTES)
              .order(ByteOrder.nativeOrder())
              .asIntBuffer();
      host.copy = length > host.copy.length ? new int[2 * length] : host.copy;
    }
    for (int i = 0; i < length; i++) {
      host.copy[i] = host.memory.get(i) - first;
    }
    host.set.assign(host.copy, length);
  }

  static long size(long handle) {
    return of(handle).set.size();
  }

  /** A null handle stands for the whole mesh. */
  static @Nullable ElementSet orNull(long handle) {
    return handle == 0 ? null : of(handle).set;
  }

  private static HostSet of(long handle) {
    return Handles.get(handle, HostSet.class, "element set");
  }
}
