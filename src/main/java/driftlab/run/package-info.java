/** Cuts a plan into blocks, runs them on an engine, and merges them in a fixed order. */
package driftlab.run;
