/** Fits to series: their rows, their models, their estimates and their diagnostics. */
package driftlab.fit.series;
