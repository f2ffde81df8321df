/** Paths side by side, which can be advanced to a time, paused, copied and reseeded. */
package driftlab.ensemble;
