/** The mass matrix of one space, under its weights and a moving mesh. It uses the forms. */
@NullMarked
package org.holor.operator.mass;

import org.jspecify.annotations.NullMarked;
