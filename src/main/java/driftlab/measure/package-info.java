/** Each measure of a path, as an accumulator that is brought up to date after a step. */
package driftlab.measure;
