/** Estimates parameters from observations, by maximum likelihood on the long-run law. */
package driftlab.fit;
