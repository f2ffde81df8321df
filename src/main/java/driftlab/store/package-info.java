/** Result folders: what goes in one, how it replaces the last, and how it is verified. */
package driftlab.store;
