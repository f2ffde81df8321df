/** The mean time until a condition first holds. */
package driftlab.theory.passage;
