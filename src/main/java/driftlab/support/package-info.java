/** Small pure helpers that know nothing of equations: numbers as text, sorted arrays, hashes and threads. */
package driftlab.support;
