/**
 * The experiments of Kolev and Pazner's paper, rerun. They use the engine's API, EJML and XChart.
 *
 * <p>Pi_H and Pi_L are the L2 projections onto the high and the low space. The paper's figures are
 * printed beside ours, and enter no result.
 */
@NullMarked
package org.holor.verify.study;

import org.jspecify.annotations.NullMarked;
