package org.holor.transfer;

import java.util.function.Supplier;
import org.holor.kernel.Heap;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * A part of a transfer that is made when it is first asked for. That is collective, and a rank
 * keeps it only if all have made theirs. It serves one thread at a time.
 */
final class Lazy<T> implements Supplier<T> {
  private final Ranks ranks;
  private final Supplier<T> make;
  private @Nullable T made;

  Lazy(Ranks ranks, Supplier<T> make) {
    this.ranks = ranks;
    this.make = make;
  }

  boolean isMade() {
    return made != null;
  }

  @Override
  public T get() {
    if (made == null) {
      made = ranks.together(() -> Heap.within("the transfer", make));
    }
    return made;
  }
}
