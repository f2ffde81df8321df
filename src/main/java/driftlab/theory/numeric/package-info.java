/** Functions of one variable: their values, zeros, bounds and integrals, as exactly as doubles allow. */
package driftlab.theory.numeric;
