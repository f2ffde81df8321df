/** The steady states of a model without its noise. */
package driftlab.theory.equilibrium;
