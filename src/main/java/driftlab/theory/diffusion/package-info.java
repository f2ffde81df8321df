/** An equation with one degree of freedom: its range, its scale and speed densities, and what its ends do. */
package driftlab.theory.diffusion;
