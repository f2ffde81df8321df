/** What the equations imply without sampling: equilibria, bounds, stationary laws and the Kolmogorov equations. */
package driftlab.theory;
