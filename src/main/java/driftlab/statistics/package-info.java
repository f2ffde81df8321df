/** Moments and quantiles of streams of numbers, which merge in a fixed order. */
package driftlab.statistics;
