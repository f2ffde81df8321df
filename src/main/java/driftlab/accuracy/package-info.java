/** A run's check of itself: the bias of its step, from reruns at other steps, and the honesty of its standard errors. */
package driftlab.accuracy;
