/** Routines to bytecode whose lanes are paths; random streams; vector mathematics. */
package driftlab.kernel;
