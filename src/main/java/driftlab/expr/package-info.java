/** Immutable expression trees: evaluate, differentiate, simplify, print. */
package driftlab.expr;
