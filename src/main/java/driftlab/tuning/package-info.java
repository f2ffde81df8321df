/** Pilot runs that choose the step and the number of paths. */
package driftlab.tuning;
