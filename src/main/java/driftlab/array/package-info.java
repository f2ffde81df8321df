/** Arrays of states and parameters, unrolled into plain expressions and lines. */
package driftlab.array;
