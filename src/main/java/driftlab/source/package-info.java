/** Where input came from, and what is wrong with it. */
package driftlab.source;
