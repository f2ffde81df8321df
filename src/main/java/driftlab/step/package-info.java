/** One step as a list of named stages, and what schemes and boundary conditions write them with. */
package driftlab.step;
