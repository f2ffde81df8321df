/** A result folder on disk: its lock, its manifest, and the draft that replaces its files. */
package driftlab.store.folder;
