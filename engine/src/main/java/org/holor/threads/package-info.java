/** The worker threads. It uses nothing else of Holor. */
@NullMarked
package org.holor.threads;

import org.jspecify.annotations.NullMarked;
