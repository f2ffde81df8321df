/** Merges blocks into points, and reads any quantity from them. */
package driftlab.results;
