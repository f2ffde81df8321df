/** Keeps finished blocks, and knows which job they belong to. */
package driftlab.store.resume;
