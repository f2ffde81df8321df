/** Cuts a job into blocks, and runs them as ensembles. */
package driftlab.engine;
