/** The result tables, as CSV. */
package driftlab.store.table;
