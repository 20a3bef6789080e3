package org.holor.cli;

import org.holor.space.Space;

/** Whether neighbours share their nodes. */
enum Continuity {
  CONTINUOUS,
  DISCONTINUOUS;

  static Continuity of(Space space) {
    return space.isContinuous() ? CONTINUOUS : DISCONTINUOUS;
  }
}
