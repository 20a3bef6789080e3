package org.holor.cli;

import org.holor.io.Field;

/** A field on the two sides of a transfer. One is the input, and the other starts blank. */
record Ends(Field high, Field low) {}
