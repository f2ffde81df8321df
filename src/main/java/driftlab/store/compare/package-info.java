/** Tells how two results differ: in their plans, in their bytes, and beyond sampling error. */
package driftlab.store.compare;
