/** Reads columns of numbers from tables as people and agencies save them. */
package driftlab.data.read;
