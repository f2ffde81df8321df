/** A model as it was declared, and its names. */
package driftlab.model;
