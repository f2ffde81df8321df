/** The master equation of one count. */
package driftlab.theory.master;
