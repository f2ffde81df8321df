/** Expectations at a time, from the forward equation on a grid. */
package driftlab.theory.kolmogorov;
