/** Paths from event to event: Gillespie's method, and steps that end at events. */
package driftlab.jump;
