/** A small interpreter for scripts, in which arithmetic builds expressions and statements call a block's methods. */
package driftlab.script.eval;
