/**
 * The laws of a transfer, as a harness that users can run on their own. It uses the engine's API.
 */
@NullMarked
package org.holor.verify;

import org.jspecify.annotations.NullMarked;
