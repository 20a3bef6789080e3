package org.holor.transfer;

import java.util.concurrent.atomic.AtomicReference;
import org.holor.ranks.Ranks;

/** Lets one call at a time into a transfer. */
final class CallGuard {
  private enum State {
    FREE,
    BUSY,
    CLOSED
  }

  private final AtomicReference<State> state = new AtomicReference<>(State.FREE);
  private final Ranks ranks;
  private boolean sound = true;

  CallGuard(Ranks ranks) {
    this.ranks = ranks;
  }

  void enter() {
    enterToMend();
    if (!sound) {
      leave();
      throw new IllegalStateException(
          "The last update of this transfer's weights failed. Update them again first.");
    }
  }

  /** Says whether what the transfer has stored is fit for use. */
  void setSound(boolean fit) {
    sound = fit;
  }

  void enterToMend() {
    State found = state.compareAndExchange(State.FREE, State.BUSY);
    if (found == State.BUSY) {
      throw new IllegalStateException(
          "This transfer is serving another call. Give each calling thread a transfer of its own.");
    }
    if (found == State.CLOSED) {
      IllegalStateException closed = new IllegalStateException("This transfer is closed.");
      ranks.fail(closed);
      throw closed;
    }
  }

  void leave() {
    state.set(State.FREE);
  }

  /** Refuses all later calls, and tells whether it was open. */
  boolean close() {
    State found = state.compareAndExchange(State.FREE, State.CLOSED);
    if (found == State.BUSY) {
      throw new IllegalStateException(
          "This transfer is serving a call. Close it when that has returned.");
    }
    return found == State.FREE;
  }
}
