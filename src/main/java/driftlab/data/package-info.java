/** Observations: the rows that a script keeps of a table, and their statistics by bin. */
package driftlab.data;
