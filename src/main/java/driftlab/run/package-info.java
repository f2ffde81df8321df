/** Runs a plan from its pilots to its diagnostics. */
package driftlab.run;
