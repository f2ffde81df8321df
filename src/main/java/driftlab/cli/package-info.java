/** The command line. */
package driftlab.cli;
