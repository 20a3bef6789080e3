/** What Holor needs of a message-passing library. It uses nothing else of Holor. */
@NullMarked
package org.holor.distributed;

import org.jspecify.annotations.NullMarked;
