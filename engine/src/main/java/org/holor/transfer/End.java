package org.holor.transfer;

/** What an operator takes from its caller, or gives back. */
enum End {
  HIGH_FIELD,
  LOW_FIELD,
  HIGH_LOAD,
  LOW_LOAD
}
