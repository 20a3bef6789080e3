package org.holor.bindings.c;

import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.holor.bindings.Communicators;
import org.holor.bindings.Failure;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The objects that the host holds. A handle is a place in a table and a serial number, so one that
 * is freed or of another kind is an error and not a crash.
 */
final class Handles {
  private record Entry(long handle, Object object, @Nullable Communicator communicator) {}

  private static final Deque<Integer> FREE = new ArrayDeque<>();
  private static volatile @Nullable Entry[] table = new Entry[64];
  private static int used;
  private static long serial;

  private Handles() {}

  /** Hands an object out. The communicator of its mesh stays open until it is freed. */
  static void give(Object object, @Nullable Mesh mesh, long result) {
    Pointers.require(result, "result");
    Pointers.wrap(result, Long.BYTES)
        .order(ByteOrder.nativeOrder())
        .putLong(add(object, mesh == null ? null : mesh.communicator().orElse(null)));
  }

  static synchronized long add(Object object, @Nullable Communicator communicator) {
    int place = FREE.isEmpty() ? used++ : FREE.pop();
    @Nullable Entry[] entries = place < table.length ? table : Arrays.copyOf(table, 2 * place);
    long handle = ++serial << Integer.SIZE | place;
    entries[place] = new Entry(handle, object, communicator);
    table = entries;
    Communicators.retain(communicator);
    return handle;
  }

  /** The object behind a handle, which a message calls by this name. It allocates nothing. */
  static <T> T get(long handle, Class<T> kind, String name) {
    Entry entry = find(handle);
    if (entry == null || !kind.isInstance(entry.object)) {
      throw new IllegalArgumentException(
          "The handle of the %s is %s."
              .formatted(
                  name,
                  handle == 0
                      ? "null"
                      : entry == null ? "freed, or was never one" : "of another kind"));
    }
    return kind.cast(entry.object);
  }

  static void free(long handle) throws Exception {
    Entry entry = remove(handle);
    try {
      if (entry != null && entry.object instanceof AutoCloseable open) {
        open.close();
      }
    } finally {
      Communicators.release(entry == null ? null : entry.communicator);
    }
  }

  /** Writes an exception's message for the host, and returns its status. */
  static int describe(Throwable thrown, long message, int room) {
    Pointers.put(Failure.message(thrown, Terms::of), message, room);
    return List.of(Failure.values()).indexOf(Failure.of(thrown)) + 1;
  }

  private static synchronized @Nullable Entry remove(long handle) {
    Entry entry = find(handle);
    if (entry != null) {
      table[(int) handle] = null;
      FREE.push((int) handle);
    }
    return entry;
  }

  private static @Nullable Entry find(long handle) {
    @Nullable Entry[] entries = table;
    int place = (int) handle;
    Entry entry = place >= 0 && place < entries.length ? entries[place] : null;
    return entry != null && entry.handle == handle ? entry : null;
  }
}
