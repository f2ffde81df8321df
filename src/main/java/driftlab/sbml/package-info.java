/** Reads SBML, and writes it as a script. Nothing else in driftlab knows of SBML. */
package driftlab.sbml;
