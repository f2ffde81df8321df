/** A model lowered to a sparse Itô equation that keeps its reactions, and what Itô's calculus asks of that. */
package driftlab.equation;
